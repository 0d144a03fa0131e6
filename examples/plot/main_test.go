package main

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

func TestRun(t *testing.T) {
	dir := t.TempDir()
	stderr, err := os.Create(filepath.Join(dir, "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	defer stderr.Close()
	for _, c := range []struct {
		length, name, start string
		err                 error
	}{
		{"14", "a.png", "\x89PNG", nil},
		{"3", "a.svg", "<?xml", nil},
		{"9", "a.PDF", "%PDF", nil},
		{"2", "b.png", "", command.ErrUsage},
		{"9", "b.txt", "", command.ErrUsage},
		{"99", "b.png", "", sequence.ErrLimit},
		{"9", "missing/b.png", "", fs.ErrNotExist},
	} {
		name := filepath.Join(dir, c.name)
		if err := run(context.Background(), []string{"-length", c.length, "-o", name}, stderr); !errors.Is(err, c.err) {
			t.Errorf("length %s to %s: got %v, want %v", c.length, c.name, err, c.err)
		}
		picture, err := os.ReadFile(name)
		if (err == nil) != (c.err == nil) || !bytes.HasPrefix(picture, []byte(c.start)) {
			t.Errorf("%s starts with %.8q (error %v), want %q", c.name, picture, err, c.start)
		}
		if log, _ := os.ReadFile(stderr.Name()); bytes.Contains(log, []byte("wrote "+name)) != (c.err == nil) {
			t.Errorf("after %s the log is %q", c.name, log)
		}
	}
}

func TestOnlyAnEstimateIsCalledOne(t *testing.T) {
	for _, length := range []int{longestCounted, longestCounted + 1} {
		counted, err := sequence.Enumerate(context.Background(), length)
		if err != nil {
			t.Fatal(err)
		}
		c, err := lowerTail(counted)
		if err != nil {
			t.Fatal(err)
		}
		canvas := vgsvg.New(width, height)
		if err := drawFigure(draw.New(canvas), counted); err != nil {
			t.Fatal(err)
		}
		var svg strings.Builder
		if _, err := canvas.WriteTo(&svg); err != nil {
			t.Fatal(err)
		}
		differs := math.Abs(c.estimated[0].Y/c.counted[0].Y-1) > 1e-9
		if labelled := strings.Contains(svg.String(), "estimated"); labelled != differs {
			t.Errorf("length %d: labelled as an estimate: %v; differs from the count: %v", length, labelled, differs)
		}
	}
}

// At length 4, the energies 2, 6 and 14 have 8, 4 and 4 sequences.
func TestTheCutTailIsTold(t *testing.T) {
	counted, err := sequence.Enumerate(context.Background(), 4)
	if err != nil {
		t.Fatal(err)
	}
	for end, want := range map[float64]string{1: "\n25% of the sequences lie further right, up to 1.75", 1.75: ""} {
		if got := leftOut(counted, end); got != want {
			t.Errorf("past %v: got %q, want %q", end, got, want)
		}
	}
}

// At length 3 the variance is 16/81, and the normal density rises above the one bar.
func TestTheNormalCurveIsNotCut(t *testing.T) {
	counted, err := sequence.Enumerate(context.Background(), 3)
	if err != nil {
		t.Fatal(err)
	}
	p, err := histogramPanel(counted)
	if err != nil {
		t.Fatal(err)
	}
	if peak := 9 / (4 * math.Sqrt(2*math.Pi)); p.Y.Max < peak {
		t.Errorf("the axis ends at %v, below the peak of %v", p.Y.Max, peak)
	}
}

func TestDensitiesHaveAreaOne(t *testing.T) {
	counted, err := sequence.Enumerate(context.Background(), 14)
	if err != nil {
		t.Fatal(err)
	}
	stats, err := moments.NewStatistics(moments.DemeritFactor, 14)
	if err != nil {
		t.Fatal(err)
	}
	bins, fitted, err := densities(counted, stats, 10) // past the greatest demerit factor
	if err != nil {
		t.Fatal(err)
	}
	var underBars, underCurve float64
	for i, bin := range bins {
		underBars += bin.Weight * (bin.Max - bin.Min)
		underCurve += fitted[i].Y * (bin.Max - bin.Min)
	}
	if !(math.Abs(underBars-1) < 1e-9 && math.Abs(underCurve-1) < 1e-9) {
		t.Errorf("the areas are %v and %v, want 1", underBars, underCurve)
	}
}

func TestTailStartsAtTheOptimum(t *testing.T) {
	counted, err := sequence.Enumerate(context.Background(), 27)
	if err != nil {
		t.Fatal(err)
	}
	c, err := lowerTail(counted)
	if err != nil {
		t.Fatal(err)
	}
	if best := c.counted[0]; best.X != 37 || best.Y != 4.0/(1<<27) {
		t.Errorf("the first point is %v, want 4 sequences of energy 37", best)
	}
	last := len(c.counted) - 1
	share := c.counted[last].Y
	if !(0.5 <= share && share < 0.52 && math.Abs(c.estimated[last].Y-share) < 0.003 && c.bound[last].Y > share) {
		t.Errorf("the curves end at %v, %v and %v, want the median", c.counted[last], c.estimated[last], c.bound[last])
	}
}
