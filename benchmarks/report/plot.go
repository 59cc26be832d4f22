package report

import (
	"bytes"
	"cmp"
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

// A Chart is a plot of one or more series of points. Its y axis is logarithmic.
type Chart struct {
	Name, Title, X, Y string
	LogX              bool
	Categories        []string // if set, labels for the x axis: a point's x is an index in this list
	series            []series
}

type series struct {
	name   string
	points plotter.XYs
}

// Add adds a point to the series of the given name, and starts that series if it is new.
func (c *Chart) Add(name string, x, y float64) {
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

// Plot writes a chart as an SVG file in the subfolder plots, and shows it on the page.
func (p *Page) Plot(c *Chart) {
	if len(c.series) == 0 {
		return
	}
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	g := plot.New()
	g.Title.Text, g.X.Label.Text, g.Y.Label.Text = c.Title, c.X, c.Y
	legend := plot.NewLegend()
	legend.Top, legend.Left, legend.Padding, legend.YOffs = true, true, vg.Points(6), -vg.Centimeter
	g.Add(&plotter.Grid{Horizontal: plotter.DefaultGridLineStyle})
	for i, s := range c.series {
		line, points, err := plotter.NewLinePoints(s.points)
		if err != nil {
			p.err = cmp.Or(p.err, err)
			return
		}
		line.Color, line.Width = palette[i%len(palette)], vg.Points(1.5)
		points.Color, points.Shape, points.Radius = line.Color, plotutil.Shape(i), vg.Points(3.5)
		g.Add(line, points)
		legend.Add(s.name, points)
	}
	g.Y.Scale, g.Y.Tick.Marker, g.Y.Min, g.Y.Max = plot.LogScale{}, logTicks{}, g.Y.Min/1.3, g.Y.Max*1.3
	if c.LogX {
		g.X.Scale, g.X.Tick.Marker, g.X.Min, g.X.Max = plot.LogScale{}, logTicks{}, g.X.Min/1.05, g.X.Max*1.05
	} else {
		g.X.Min, g.X.Max = g.X.Min-0.2, g.X.Max+0.2
	}
	if c.Categories != nil {
		var ticks plot.ConstantTicks
		for i, label := range c.Categories {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: label})
		}
		g.X.Tick.Marker = ticks
	}
	const width, height, margin, legendWidth = 24 * vg.Centimeter, 11 * vg.Centimeter, vg.Centimeter / 3, 5.5 * vg.Centimeter
	svg := vgsvg.New(width, height)
	whole := draw.New(svg)
	whole.SetColor(color.White) // so that it can be read on a dark page
	whole.Fill(whole.Path())
	g.Draw(draw.Crop(whole, margin, -legendWidth, margin, -margin))
	legend.Draw(draw.Crop(whole, width-legendWidth+margin, 0, 0, 0))
	var file bytes.Buffer
	_, err := svg.WriteTo(&file)
	dir := filepath.Join(p.Dir, "plots")
	p.err = cmp.Or(p.err, err, os.MkdirAll(dir, 0o777), os.WriteFile(filepath.Join(dir, c.Name+".svg"), file.Bytes(), 0o666))
	p.Printf("\n![%s](plots/%s.svg)\n", c.Title, c.Name)
}

// logTicks marks a logarithmic axis at the powers of ten, and at more of their multiples the
// narrower the axis's range is.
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
