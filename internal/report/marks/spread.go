package marks

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/grade"
)

// bands is how many equal parts the marks short of full are put in.
const bands = 10

// A spread is how the marks for one problem, or the totals, fall.
type spread struct {
	Name                              string
	Max, Least, Median, Mean, Highest grade.Points
	// Bands has each tenth of the marks, and then full marks.
	Bands []band
}

// A band is the students whose marks lie in a range.
type band struct {
	Range    string
	Students int
	Percent  int // of the fullest band, for the height of its bar
}

// newSpread takes at least one score.
func newSpread(name string, scores []grade.Points, most grade.Points) spread {
	sorted := slices.Sorted(slices.Values(scores))
	n := len(sorted)
	s := spread{
		Name:    name,
		Max:     most,
		Least:   sorted[0],
		Median:  mean([]grade.Points{sorted[(n-1)/2], sorted[n/2]}),
		Mean:    mean(sorted),
		Highest: sorted[n-1],
		Bands:   make([]band, bands+1),
	}
	fullest := 0
	for _, score := range sorted {
		place := bands
		if score < most {
			place = int(score * bands / most)
		}
		s.Bands[place].Students++
		fullest = max(fullest, s.Bands[place].Students)
	}
	for i := range s.Bands {
		s.Bands[i].Range = fmt.Sprintf("%d–%d%%", 100*i/bands, 100*(i+1)/bands-1)
		s.Bands[i].Percent = 100 * s.Bands[i].Students / fullest
	}
	s.Bands[bands].Range = "full"
	return s
}

// mean is rounded to the nearest hundredth.
func mean(scores []grade.Points) grade.Points {
	var sum grade.Points
	for _, score := range scores {
		sum += score
	}
	n := grade.Points(len(scores))
	return (sum + n/2) / n
}

func totals(book grade.Book) []grade.Points {
	var scores []grade.Points
	for _, s := range book.Students {
		scores = append(scores, s.Score)
	}
	return scores
}

// spreads has that of each problem, and last that of the totals.
func spreads(book grade.Book) []spread {
	var all []spread
	for i, first := range book.Students[0].Problems {
		var scores []grade.Points
		for _, s := range book.Students {
			scores = append(scores, s.Problems[i].Score)
		}
		all = append(all, newSpread(first.Problem, scores, first.Max))
	}
	return append(all, newSpread("total", totals(book), book.Students[0].Max))
}
