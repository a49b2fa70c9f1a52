package draw

import (
	"bytes"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// side is about how many pixels the longer side of a painting takes.
const side = 800

// inks differ in lightness too, for those who cannot tell them by hue. The first is the
// background.
var inks = []struct {
	name string
	rgb  uint32
}{
	{"white", 0xffffff}, {"dark blue", 0x1b2a4a}, {"sky blue", 0x56b4e9}, {"orange", 0xe69f00}, {"green", 0x009e73},
	{"yellow", 0xf0e442}, {"purple", 0x7b52ab}, {"grey", 0x999999}, {"pink", 0xf2b6d2}, {"brown", 0x7a4b1e},
}

// ink is the colour of an entry of the legend.
func ink(p *engine.Painting, entry int) (name string, c color.RGBA) {
	name, rgb := "red", uint32(0xe0261c)
	if head := slices.Index(p.Legend, engine.HeadColour); entry != head {
		if 0 <= head && head < entry {
			entry--
		}
		if entry >= len(inks) {
			entry = 1 + (entry-1)%(len(inks)-1)
		}
		name, rgb = inks[entry].name, inks[entry].rgb
	}
	return name, colourOf(rgb)
}

// Key says in words what a picture that cannot hold text shows.
func Key(p *engine.Painting) string {
	var entries []string
	for i, meaning := range p.Legend[:min(len(p.Legend), len(inks)+1)] {
		name, _ := ink(p, i)
		entries = append(entries, name+" is "+shown(meaning))
	}
	return wording.Printable(p.Caption) + "; " + strings.Join(entries, ", ")
}

// cellSize keeps cells square, unless that would make a long run a thin line.
func cellSize(p *engine.Painting) (width, height int) {
	const largest, narrowest = 24, 160
	height = max(1, min(largest, side/max(p.Width, p.Height, 1)))
	if len(p.Rasters) > 1 || p.Height < 4*p.Width {
		return height, height
	}
	return max(height, min(largest, narrowest/max(p.Width, 1))), height
}

func raster(p *engine.Painting, cells []uint8) *image.Paletted {
	var palette color.Palette
	for i := range min(len(p.Legend), 256) {
		_, c := ink(p, i)
		palette = append(palette, c)
	}
	w, h := cellSize(p)
	img := image.NewPaletted(image.Rect(0, 0, max(1, p.Width*w), max(1, p.Height*h)), palette)
	// Large cells keep a line of background between them, so that they can be counted.
	ruled := min(w, h) >= 8
	for y := range p.Height * h {
		for x := range p.Width * w {
			if !ruled || x%w != w-1 && y%h != h-1 {
				img.Pix[y*img.Stride+x] = cells[y/h*p.Width+x/w]
			}
		}
	}
	return img
}

func last(p *engine.Painting) []uint8 { return p.Rasters[len(p.Rasters)-1] }

// PNG is a painting's last raster.
func PNG(p *engine.Painting) ([]byte, error) {
	var out bytes.Buffer
	err := png.Encode(&out, raster(p, last(p)))
	return out.Bytes(), err
}

// GIF plays a painting's rasters in turn, and rests on the last.
func GIF(p *engine.Painting) ([]byte, error) {
	const delay, rest = 10, 100 // hundredths of a second
	var animation gif.GIF
	for _, cells := range p.Rasters {
		animation.Image, animation.Delay = append(animation.Image, raster(p, cells)), append(animation.Delay, delay)
	}
	animation.Delay[len(animation.Delay)-1] = rest
	var out bytes.Buffer
	err := gif.EncodeAll(&out, &animation)
	return out.Bytes(), err
}

// SVG is a painting's last raster, with its caption and legend below.
func SVG(p *engine.Painting) ([]byte, error) {
	const margin, line, letter = 12, 22, 7
	w, h := cellSize(p)
	legend := p.Legend[:min(len(p.Legend), 2*len(inks))]
	caption := wording.Printable(p.Caption)
	width, bottom := max(p.Width*w, letter*len([]rune(caption)), 200)+2*margin, p.Height*h+margin
	height := bottom + line*(len(legend)+1) + margin
	var out bytes.Buffer
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13">`+"\n", width, height)
	fmt.Fprintf(&out, `<rect width="100%%" height="100%%" fill="#fff"/>`+"\n"+`<g transform="translate(%d %[1]d) scale(%d %d)" shape-rendering="crispEdges">`+"\n", margin, w, h)
	for entry, path := range runs(p) {
		if entry > 0 && path.Len() > 0 {
			fmt.Fprintf(&out, `<path stroke="%s" d="%s"/>`+"\n", hex(p, entry), path)
		}
	}
	fmt.Fprintf(&out, "</g>\n"+`<rect x="%d" y="%[1]d" width="%d" height="%d" fill="none" stroke="#bbb"/>`+"\n", margin, p.Width*w, p.Height*h)
	fmt.Fprintf(&out, `<text x="%d" y="%d">%s</text>`+"\n", margin, bottom+line, html.EscapeString(caption))
	for i, meaning := range legend {
		y := bottom + line*(i+2)
		fmt.Fprintf(&out, `<rect x="%d" y="%d" width="12" height="12" fill="%s" stroke="#888"/><text x="%d" y="%d">%s</text>`+"\n",
			margin, y-11, hex(p, i), margin+20, y, html.EscapeString(shown(meaning)))
	}
	out.WriteString("</svg>\n")
	return out.Bytes(), nil
}

func hex(p *engine.Painting, entry int) string {
	_, c := ink(p, entry)
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}

// runs makes a path for each colour, with a stroke for each run of cells in a row.
func runs(p *engine.Painting) []*bytes.Buffer {
	paths := make([]*bytes.Buffer, len(p.Legend))
	for i := range paths {
		paths[i] = new(bytes.Buffer)
	}
	for y := range p.Height {
		row := last(p)[y*p.Width:][:p.Width]
		for from, to := 0, 0; from < len(row); from = to {
			for to < len(row) && row[to] == row[from] {
				to++
			}
			fmt.Fprintf(paths[row[from]], "M%d %d.5h%d", from, y, to-from)
		}
	}
	return paths
}
