package workload

import "fmt"

// PCF lists the workloads of its family.
func PCF() []Workload {
	return againstLua("pcf-fib", "PCF, naive fib 33", naiveFibonacci)
}

const fibonacciPCF = `kind: pcf
limits: {steps: %s}
definitions:
  fib: fixfun f n -> ifz n - 1 then n else f (n - 1) + f (n - 2)
input: fib %d
`

const fibonacciLua = `local function fib(n)
  if n <= 1 then return n else return fib(n - 1) + fib(n - 2) end
end
print(fib(%d))
`

func naiveFibonacci(lua, dir string, scale int) (Job, error) {
	n, steps, want := 33, "100000000", "3524578"
	if scale > 1 { // eleven times the calls, which is past the usual step limit
		n, steps, want = 38, "none", "39088169"
	}
	job := Job{
		Ours: Command{Args: []string{"run", "fib.yaml", "--format", "json"}, Answer: Find(`"output":"(\d+)"`)},
		Peer: Command{Args: []string{lua, "fib.lua"}, Answer: Find(`(\d+)`)},
		Want: want,
	}
	return job, write(dir, map[string]string{
		"fib.yaml": fmt.Sprintf(fibonacciPCF, steps, n),
		"fib.lua":  fmt.Sprintf(fibonacciLua, n),
	})
}
