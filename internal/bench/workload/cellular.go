package workload

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

// Cellular lists the workloads of its family.
func Cellular() []Workload {
	probe := []string{"sh", "-c", "command -v bgolly"}
	return []Workload{{
		Name: "life-soup", Title: "Life, a 1024×1024 soup for 1,000 generations",
		Peer: "bgolly -a QuickLife", Package: "golly", Probe: probe, Goal: 1.5, Scales: true,
		Prepare: func(dir string, scale int) (Job, error) {
			return lifeJob(dir, "QuickLife", soup(int(1024*math.Sqrt(float64(scale)))), 1000)
		},
	}, {
		Name: "life-long", Title: "Life, a 512×512 soup at generation 2^30",
		Peer: "bgolly -a HashLife", Package: "golly", Probe: probe, Goal: 0.5,
		Prepare: func(dir string, _ int) (Job, error) {
			return lifeJob(dir, "HashLife", soup(512), 1<<30)
		},
	}}
}

// lifeJob gives both tools the same RLE file, and compares the last populations.
func lifeJob(dir, algorithm, rle string, generations int64) (Job, error) {
	n := strconv.FormatInt(generations, 10)
	population := Find(`(?m)^[\d,]+: ([\d,]+)$`)
	return Job{
		Ours: Command{[]string{"run", "life.yaml", "--input-file", "pattern.rle", "--format", "json"}, Find(`"population": ?(\d+)`)},
		// With one increment of the whole run, the peer too counts its cells only at the end.
		Peer: Command{[]string{"bgolly", "-a", algorithm, "-m", n, "-i", n, "pattern.rle"}, func(stdout string) (string, error) {
			answer, err := population(stdout)
			return strings.ReplaceAll(answer, ",", ""), err
		}},
	}, write(dir, map[string]string{"life.yaml": "kind: life\ngenerations: " + n + "\n", "pattern.rle": rle})
}

// soup is the RLE of a square in which each cell is alive by the toss of a coin.
func soup(side int) string {
	rng := rand.New(rand.NewPCG(1, 1))
	var rle strings.Builder
	fmt.Fprintf(&rle, "x = %d, y = %d\n", side, side)
	for range side {
		for x := range side {
			if rle.WriteByte("bo"[rng.IntN(2)]); x%64 == 63 {
				rle.WriteByte('\n')
			}
		}
		rle.WriteString("$\n")
	}
	return rle.String() + "!\n"
}
