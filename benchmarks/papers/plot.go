//go:build unix

package main

import (
	"bytes"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A chart is series of points. Its y axis is logarithmic.
type chart struct {
	name, title, x, y string
	logX              bool
	categories        []string // if x is their index
	series            []series
}

type series struct {
	name   string
	points plotter.XYs
}

func (c *chart) add(name string, x, y float64) {
	i := slices.IndexFunc(c.series, func(s series) bool { return s.name == name })
	if i < 0 {
		i, c.series = len(c.series), append(c.series, series{name: name})
	}
	c.series[i].points = append(c.series[i].points, plotter.XY{X: x, Y: y})
}

// The palette of Okabe and Ito, which the colour-blind can tell apart, less its yellow.
var palette = []color.NRGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

// plot writes a chart as an SVG file, and shows it on the page.
func (r *report) plot(c *chart) {
	if len(c.series) == 0 {
		return
	}
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = c.title, c.x, c.y
	legend := plot.NewLegend()
	legend.Top, legend.Left, legend.Padding, legend.YOffs = true, true, vg.Points(6), -vg.Centimeter
	p.Add(&plotter.Grid{Horizontal: plotter.DefaultGridLineStyle})
	for i, s := range c.series {
		line, points, err := plotter.NewLinePoints(s.points)
		check(err)
		line.Color, line.Width = palette[i%len(palette)], vg.Points(1.5)
		points.Color, points.Shape, points.Radius = line.Color, plotutil.Shape(i), vg.Points(3.5)
		p.Add(line, points)
		legend.Add(s.name, points)
	}
	p.Y.Scale, p.Y.Tick.Marker, p.Y.Min, p.Y.Max = plot.LogScale{}, logTicks{}, p.Y.Min/1.3, p.Y.Max*1.3
	if c.logX {
		p.X.Scale, p.X.Tick.Marker, p.X.Min, p.X.Max = plot.LogScale{}, logTicks{}, p.X.Min/1.05, p.X.Max*1.05
	} else {
		p.X.Min, p.X.Max = p.X.Min-0.2, p.X.Max+0.2
	}
	if c.categories != nil {
		var ticks plot.ConstantTicks
		for i, label := range c.categories {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: label})
		}
		p.X.Tick.Marker = ticks
	}
	const width, height, margin, legendWidth = 24 * vg.Centimeter, 11 * vg.Centimeter, vg.Centimeter / 3, 5.5 * vg.Centimeter
	svg := vgsvg.New(width, height)
	whole := draw.New(svg)
	whole.SetColor(color.White) // so that it can be read on a dark page
	whole.Fill(whole.Path())
	p.Draw(draw.Crop(whole, margin, -legendWidth, margin, -margin))
	legend.Draw(draw.Crop(whole, width-legendWidth+margin, 0, 0, 0))
	var file bytes.Buffer
	must(svg.WriteTo(&file))
	check(os.WriteFile(filepath.Join(r.dir, c.name+".svg"), file.Bytes(), 0o666))
	r.printf("\n![%s](%s.svg)\n", c.title, c.name)
}

// logTicks label as many multiples of the powers of ten as there is room for.
type logTicks struct{}

// Ticks implements [plot.Ticker].
func (logTicks) Ticks(least, most float64) (ticks []plot.Tick) {
	multiples := []float64{1}
	if most < 20*least {
		multiples = []float64{1, 1.5, 2, 3, 4, 5, 7}
	} else if most < 1000*least {
		multiples = []float64{1, 2, 5}
	}
	for power := int(math.Floor(math.Log10(least))); math.Pow10(power) <= most; power++ {
		for _, multiple := range multiples {
			value := multiple * math.Pow10(power)
			ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', -1, 32)})
		}
	}
	return ticks
}
