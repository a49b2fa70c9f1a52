package workload

import "fmt"

// Simple lists the workloads of its family.
func Simple() []Workload {
	return againstLua("simple-loop", "SIMPLE, 30 million rounds of a loop", simpleLoop)
}

const simpleLoopDefinition = `kind: simple
program: |
  i = 0;
  total = 0;
  while (i < n) {
    total = total + i * 3 % 7;
    i = i + 1
  }
`

// The variables are local, which is Lua's fast kind.
const simpleLoopLua = `local n = tonumber(arg[1])
local i, total = 0, 0
while i < n do
  total = total + i * 3 % 7
  i = i + 1
end
print("total: " .. total)
`

func simpleLoop(lua, dir string, scale int) (Job, error) {
	rounds := 30_000_000 * scale
	ours := []string{"run", "loop.yaml", fmt.Sprint("n=", rounds)}
	if scale > 1 {
		ours = append(ours, "--max-steps", "none")
	}
	total := Find(`total: (\d+)`)
	return Job{
		Ours: Command{ours, total},
		Peer: Command{[]string{lua, "loop.lua", fmt.Sprint(rounds)}, total},
	}, write(dir, map[string]string{"loop.yaml": simpleLoopDefinition, "loop.lua": simpleLoopLua})
}
