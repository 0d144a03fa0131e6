package main

import (
	"fmt"
	"math"
	"math/big"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

// tailCurves holds three answers for the share of the sequences up to an energy.
type tailCurves struct{ counted, estimated, bound plotter.XYs }

// lowerTail has a point for each attained energy, up to the median.
func lowerTail(counted sequence.Distribution) (tailCurves, error) {
	stats, err := moments.NewStatistics(moments.Energy, int64(counted.Length()))
	if err != nil {
		return tailCurves{}, err
	}
	var c tailCurves
	for energy := range counted.Energies() {
		estimate, err := stats.ApproxCDF(big.NewRat(energy, 1))
		if err != nil {
			return tailCurves{}, err
		}
		bound, err := stats.ShareBound(big.NewRat(energy, 1))
		if err != nil {
			return tailCurves{}, err
		}
		x, share := float64(energy), float(counted.ShareAtMost(energy))
		c.counted = append(c.counted, plotter.XY{X: x, Y: share})
		c.estimated = append(c.estimated, plotter.XY{X: x, Y: estimate})
		c.bound = append(c.bound, plotter.XY{X: x, Y: float(bound)})
		if share >= 0.5 {
			break
		}
	}
	return c, nil
}

// tailPanel shows the lower tail on a logarithmic axis.
func tailPanel(counted sequence.Distribution) (*plot.Plot, error) {
	c, err := lowerTail(counted)
	if err != nil {
		return nil, err
	}
	ring := draw.GlyphStyle{Color: blue, Radius: 2, Shape: draw.RingGlyph{}}
	dots := &plotter.Scatter{XYs: c.counted, GlyphStyle: ring}
	bound := &plotter.Line{XYs: c.bound, LineStyle: draw.LineStyle{Color: grey, Width: 1, Dashes: []vg.Length{1, 2}}}

	p := newPanel("The share of them with at most a given energy")
	p.Legend.Add("proven bound", bound)
	p.Legend.Add("counted", dots)
	addEstimate(p, counted.Length(), c.estimated)
	p.Add(bound, dots)
	p.Legend.Top, p.Legend.YOffs = false, 6
	p.X.Label.Text = "energy"
	p.X.Min, p.X.Max = 0, 1.02*p.X.Max

	decades := int(math.Ceil(-math.Log10(p.Y.Min)))
	ticks := plot.ConstantTicks{{Value: 1, Label: "1"}}
	for k := 1; k <= decades; k++ {
		ticks = append(ticks, plot.Tick{Value: math.Pow10(-k), Label: fmt.Sprintf("1e−%d", k)})
	}
	p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, ticks
	p.Y.Min, p.Y.Max = math.Pow10(-decades), 1
	return p, nil
}
