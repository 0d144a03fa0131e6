// Plot draws the distribution of the demerit factor at one length, counted over
// every sequence, and from length 27 with the estimate from its moments. Beside it
// goes its lower tail on a logarithmic axis, and below them the exact skewness and
// kurtosis against the length.
//
// Usage:
//
//	plot [-length n] [-o file] [-workers n]
//
// The file's extension chooses the format: png, svg or pdf. This program is a
// module of its own, so that the library does not depend on gonum/plot. From the
// root of the repository, this redraws the picture in the documentation:
//
//	go run -C examples/plot . -o ../../docs/distribution.png
package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/examples/internal/progress"
	"github.com/demerit/demerit/sequence"
)

func main() { command.Exit("plot", run(context.Background(), os.Args[1:], os.Stderr)) }

const width, height, margin = 10 * vg.Inch, 7 * vg.Inch, 0.15 * vg.Inch

func run(ctx context.Context, args []string, stderr *os.File) error {
	flags := command.NewFlags("plot [flags]",
		"Plot draws the distribution of the demerit factor, its lower tail, and its skewness and kurtosis.", stderr)
	length := flags.Int("length", 32, "the `length` to count; each further term doubles the time")
	name := flags.String("o", "distribution.png", "the `file` to write: .png, .svg or .pdf")
	workers := flags.Int("workers", 0, "the `number` of goroutines (default: one for each core)")
	if err := command.ParseOnlyFlags(flags, args); err != nil {
		return err
	}
	if *length < 3 {
		return command.Misuse(flags, "-length must be at least 3: shorter sequences are all alike")
	}
	var canvas vg.CanvasWriterTo
	switch strings.ToLower(filepath.Ext(*name)) {
	case ".png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(160))}
	case ".svg":
		canvas = vgsvg.New(width, height)
	case ".pdf":
		canvas = vgpdf.New(width, height)
	default:
		return command.Misuse(flags, "the name %q must end in .png, .svg or .pdf", *name)
	}
	path, err := filepath.Abs(*name) // "go run -C" changes the directory, so the name alone would mislead
	if err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil { // before the long count
		return err
	}

	report, clearLine := progress.Terminal(stderr)
	counted, err := sequence.Enumerate(ctx, *length, sequence.Workers(*workers), sequence.Progress(report))
	clearLine()
	if err != nil {
		return err
	}
	if err := drawFigure(draw.New(canvas), counted); err != nil {
		return err
	}
	var picture bytes.Buffer
	if _, err := canvas.WriteTo(&picture); err != nil {
		return err
	}
	if err := os.WriteFile(path, picture.Bytes(), 0o666); err != nil {
		return err
	}
	_, err = fmt.Fprintln(stderr, "wrote", path)
	return err
}

func drawFigure(c draw.Canvas, counted sequence.Distribution) error {
	histogram, err := histogramPanel(counted)
	if err != nil {
		return err
	}
	lowerTail, err := tailPanel(counted)
	if err != nil {
		return err
	}
	skewness, err := shapePanel("Skewness", 3, 0)
	if err != nil {
		return err
	}
	kurtosis, err := shapePanel("Kurtosis (not excess)", 4, 3)
	if err != nil {
		return err
	}

	const split = 0.36 * height
	drawPair(draw.Crop(c, margin, -margin, split+margin, -margin), histogram, lowerTail)
	drawPair(draw.Crop(c, margin, -margin, margin, split-height-margin), skewness, kurtosis)
	return nil
}

func drawPair(c draw.Canvas, left, right *plot.Plot) {
	tiles := plot.Align([][]*plot.Plot{{left, right}}, draw.Tiles{Rows: 1, Cols: 2, PadX: 2 * margin}, c)
	left.Draw(tiles[0][0])
	right.Draw(tiles[0][1])
}
