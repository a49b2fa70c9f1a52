package draw

import (
	"bytes"
	"fmt"
	"html"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/png"
	"runtime"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// A sheet is rows of short texts, each in the middle of a cell, to be drawn as SVG or as PNG.
type sheet struct {
	cells         []sheetCell
	width, height int
}

type sheetCell struct {
	row, x, width int
	text          string
	style         cellStyle
}

// A cellStyle has colours as 0xRRGGBB.
type cellStyle struct{ ink, border, fill uint32 }

const white = 0xffffff

var (
	faintCell = cellStyle{ink: 0x666666, border: white, fill: white}
	stateCell = cellStyle{ink: 0x0b62d6, border: white, fill: white}
	tapeCell  = cellStyle{ink: 0x000000, border: 0xcccccc, fill: white}
	headCell  = cellStyle{ink: 0x000000, border: 0x0b62d6, fill: 0xc4dbfb}
)

// The measures of a sheet, in pixels.
const (
	sheetMargin, sheetRow       = 12, 24
	sheetFontSize, sheetLetter  = 13, 8
	sheetBaseline, sheetCellGap = 15, 1
)

func (c sheetCell) box() image.Rectangle {
	corner := image.Pt(sheetMargin+c.x, sheetMargin+c.row*sheetRow)
	return image.Rect(0, 0, c.width, sheetRow).Add(corner).Inset(sheetCellGap)
}

func (s *sheet) add(c sheetCell) {
	s.cells = append(s.cells, c)
	s.width = max(s.width, c.box().Max.X+sheetMargin)
	s.height = max(s.height, c.box().Max.Y+sheetMargin)
}

func (s *sheet) svg() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `, s.width, s.height)
	fmt.Fprintf(&out, `font-family="monospace" font-size="%d" text-anchor="middle">`+"\n", sheetFontSize)
	out.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	for _, c := range s.cells {
		box := c.box()
		if c.style.border != white {
			fmt.Fprintf(&out, `<rect x="%d" y="%d" width="%d" height="%d" fill="#%06x" stroke="#%06x"/>`,
				box.Min.X, box.Min.Y, box.Dx(), box.Dy(), c.style.fill, c.style.border)
		}
		fmt.Fprintf(&out, `<text x="%d" y="%d" fill="#%06x">%s</text>`+"\n",
			box.Min.X+box.Dx()/2, box.Min.Y+sheetBaseline, c.style.ink, html.EscapeString(c.text))
	}
	out.WriteString("</svg>\n")
	return out.Bytes()
}

// png is nil if the font lacks a character, or the picture would be too wide to read.
func (s *sheet) png() []byte {
	const zoom, widest = 2, 2000 // twice the size, to be sharp on any screen
	if runtime.GOARCH == "wasm" {
		return nil // the page makes its own pictures, so its download is spared the font
	}
	typeface, err := opentype.Parse(gomono.TTF)
	if err != nil || s.width > widest {
		return nil
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: zoom * sheetFontSize, DPI: 72})
	if err != nil {
		return nil
	}
	img := image.NewRGBA(image.Rect(0, 0, zoom*s.width, zoom*s.height))
	fill := func(r image.Rectangle, rgb uint32) {
		imagedraw.Draw(img, r, image.NewUniform(colourOf(rgb)), image.Point{}, imagedraw.Src)
	}
	fill(img.Bounds(), white)
	for _, c := range s.cells {
		if !hasGlyphs(face, c.text) {
			return nil
		}
		box := image.Rectangle{Min: c.box().Min.Mul(zoom), Max: c.box().Max.Mul(zoom)}
		fill(box, c.style.border)
		fill(box.Inset(zoom), c.style.fill)
		pen := font.Drawer{Dst: img, Src: image.NewUniform(colourOf(c.style.ink)), Face: face}
		pen.Dot = fixed.P(box.Min.X+box.Dx()/2, box.Min.Y+zoom*sheetBaseline)
		pen.Dot.X -= pen.MeasureString(c.text) / 2
		pen.DrawString(c.text)
	}
	var out bytes.Buffer
	_ = png.Encode(&out, img) // a buffer takes all
	return out.Bytes()
}

func hasGlyphs(face font.Face, text string) bool {
	for _, r := range text {
		_, ok := face.GlyphAdvance(r)
		if !ok {
			return false
		}
	}
	return true
}

func colourOf(rgb uint32) color.RGBA {
	return color.RGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 0xff}
}
