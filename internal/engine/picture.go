package engine

// A Graph is a state diagram.
type Graph struct {
	States []GraphState
	Edges  []Edge
}

// A GraphState is one circle of a diagram.
type GraphState struct {
	Name                  string
	Note                  string // shown under the name, such as a Moore state's output
	Start, Accept, Reject bool
	At                    *Point // where its author put it, if known
}

// A Point is a place in a diagram, in pixels, with y growing downwards.
type Point struct{ X, Y float64 }

// An Edge is one move. Parallel edges are merged by whoever draws them.
type Edge struct {
	From, To int    // indexes into States
	Label    string // in textbook style: "a", "a, X → YX", "0 → 1, R"
	Rule     int    // as in [Scene.Fired]
	// Class is set where the label stands for several symbols, as [a-z] does in a pattern.
	Class *Class
}

// A Class is the symbols that one edge reads. It lists none if they are too many.
type Class struct {
	Symbols []string
}

// A Tree is a parse tree or the tree of a term.
type Tree struct {
	Label    string
	Children []*Tree
}

// MaxTreeNodes bounds a tree that is to be drawn.
const MaxTreeNodes = 5000

// A Painting shows a whole run: one raster with time running down, or, for a
// plane, a raster for each sampled moment. All its rasters have one size.
type Painting struct {
	Width, Height int
	// Rasters hold an index into Legend for each cell, row by row.
	Rasters [][]uint8
	// Legend names the colours. The first is the background, and [HeadColour] is
	// the name of the one that marks a head.
	Legend []string
	// Caption says how far the run went and how it was sampled.
	Caption string
}

// HeadColour is the legend's entry for the cell under a head.
const HeadColour = "(head)"

// A Canvas bounds a painting; longer or wider runs are sampled to fit.
type Canvas struct {
	Width, Height int
	Moments       int // rasters of a plane; 1 is its last moment alone
}
