package main

import (
	"fmt"
	"image/color"
	"math"
	"math/big"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

var (
	paleBlue = color.RGBA{0xa9, 0xcb, 0xe8, 0xff}
	blue     = color.RGBA{0x1f, 0x5f, 0x9e, 0xff}
	red      = color.RGBA{0xc4, 0x3c, 0x0c, 0xff}
	grey     = color.Gray{0x60}
)

func newPanel(title string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.Padding = title, 6
	for _, style := range []*text.Style{
		&p.Title.TextStyle, &p.Legend.TextStyle,
		&p.X.Label.TextStyle, &p.X.Tick.Label, &p.Y.Label.TextStyle, &p.Y.Tick.Label,
	} {
		style.Font.Variant = "Sans"
	}
	p.Legend.Top, p.Legend.TextStyle.Font.Size, p.Legend.Padding = true, 11, 3
	p.X.Padding, p.Y.Padding = 0, 0
	return p
}

func dashed(f func(float64) float64) *plotter.Function {
	line := plotter.NewFunction(f)
	line.Color, line.Dashes, line.Samples = grey, []vg.Length{4, 3}, 400
	return line
}

// longestCounted is the length up to which the library counts, and estimates nothing.
const longestCounted = 26

// addEstimate draws the estimate at a length, unless it is just the count again.
func addEstimate(p *plot.Plot, length int, points plotter.XYs) {
	if length > longestCounted {
		curve := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: red, Width: 1.6}}
		p.Add(curve)
		p.Legend.Add("estimated", curve)
	}
}

// leftOut returns a line about the sequences whose demerit factor is past end, if any is.
func leftOut(counted sequence.Distribution, end float64) string {
	unit := 2 / float64(counted.Length()*counted.Length())
	var beyond, greatest int64
	for energy, count := range counted.Energies() {
		if greatest = energy; float64(energy)*unit > end {
			beyond += count
		}
	}
	if beyond == 0 {
		return ""
	}
	percent := math.Ldexp(100*float64(beyond), -counted.Length())
	return fmt.Sprintf("\n%.2g%% of the sequences lie further right, up to %.3g", percent, float64(greatest)*unit)
}

// histogramPanel shows the counted, the estimated and the normal density.
func histogramPanel(counted sequence.Distribution) (*plot.Plot, error) {
	length := counted.Length()
	stats, err := moments.NewStatistics(moments.DemeritFactor, int64(length))
	if err != nil {
		return nil, err
	}
	deviation, err := stats.StdDev()
	if err != nil {
		return nil, err
	}
	mean, sigma := float(stats.Mean()), deviation.Float64()
	end := mean + 5*sigma
	bins, fitted, err := densities(counted, stats, end)
	if err != nil {
		return nil, err
	}
	bars := &plotter.Histogram{Bins: bins, FillColor: paleBlue}
	bars.Color, bars.LineStyle.Width = color.White, 0.4
	normal := dashed(func(x float64) float64 {
		return math.Exp(-math.Pow((x-mean)/sigma, 2)/2) / (sigma * math.Sqrt(2*math.Pi))
	})

	p := newPanel(fmt.Sprintf("All %s sequences of length %d", grouped(int64(1)<<length), length))
	p.Add(bars, normal)
	p.Legend.Add("counted", bars)
	p.Legend.Add("normal", normal)
	addEstimate(p, length, fitted)
	p.X.Label.Text, p.Y.Label.Text = "demerit factor (lower is better)"+leftOut(counted, end), "density"
	p.X.Min, p.X.Max, p.Y.Max = 0, end, 1.05*max(p.Y.Max, normal.F(mean))
	var ticks plot.ConstantTicks
	for tenths := 0; float64(tenths)/10 <= end; tenths++ {
		tick := plot.Tick{Value: float64(tenths) / 10}
		if tenths%5 == 0 {
			tick.Label = fmt.Sprintf("%.1f", tick.Value)
		}
		ticks = append(ticks, tick)
	}
	p.X.Tick.Marker = ticks
	return p, nil
}

// densities returns the counted and the estimated density up to the demerit factor end.
func densities(counted sequence.Distribution, stats moments.Statistics, end float64) (
	bins []plotter.HistogramBin, fitted plotter.XYs, err error,
) {
	// The energies lie 4 or 8 apart. Bins a multiple of 8 wide hold equally many of
	// them, and so show no false ripple.
	square := stats.Length() * stats.Length()
	unit := 2 / float64(square) // the demerit factor of energy 1
	binWidth := 8 * max(int64(end/unit/8/80), 1)
	for low := int64(0); float64(low)*unit < end; low += binWidth {
		high := low + binWidth
		below, err := stats.ApproxCDF(big.NewRat(2*low, square))
		if err != nil {
			return nil, nil, err
		}
		upTo, err := stats.ApproxCDF(big.NewRat(2*high, square))
		if err != nil {
			return nil, nil, err
		}
		left, right := float64(low)*unit, float64(high)*unit
		share := float(counted.ShareAtMost(high)) - float(counted.ShareAtMost(low))
		bins = append(bins, plotter.HistogramBin{Min: left, Max: right, Weight: share / (right - left)})
		fitted = append(fitted, plotter.XY{X: (left + right) / 2, Y: (upTo - below) / (right - left)})
	}
	return bins, fitted, nil
}

// shapePanel shows a standardized moment against the length, with its value for
// a normal distribution.
func shapePanel(title string, order int, normalValue float64) (*plot.Plot, error) {
	const shortest, longest = 3, 10_000
	curve := &plotter.Line{}
	curve.Color, curve.Width = blue, 1.6
	for length := int64(shortest); length <= longest; length += 1 + length/50 {
		stats, err := moments.NewStatistics(moments.DemeritFactor, length)
		if err != nil {
			return nil, err
		}
		moment, err := stats.Standardized(order)
		if err != nil {
			return nil, err
		}
		curve.XYs = append(curve.XYs, plotter.XY{X: float64(length), Y: moment.Float64()})
	}
	normal := dashed(func(float64) float64 { return normalValue })

	p := newPanel(title)
	p.Add(normal, curve)
	p.Legend.Add("exact", curve)
	p.Legend.Add("normal", normal)
	p.X.Label.Text = "length"
	p.X.Scale, p.X.Max = plot.LogScale{}, longest
	p.X.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick {
		ticks := plot.LogTicks{}.Ticks(low, high)
		for i, tick := range ticks {
			if !tick.IsMinor() {
				ticks[i].Label = grouped(int64(math.Round(tick.Value)))
			}
		}
		return ticks
	})
	p.Y.Min, p.Y.Max = min(0, normalValue-0.1*p.Y.Max), 1.08*p.Y.Max
	return p, nil
}

// grouped writes n ≥ 0 with commas between the thousands.
func grouped(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

func float(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}
