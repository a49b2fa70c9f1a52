//go:build js && wasm

// Command wasm is the studio's engines as WebAssembly. It gives the worker that starts it one
// function, by calling machinectlReady with it.
package main

import (
	"context"
	"runtime/debug"
	"syscall/js"

	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/studio"
)

// heapGoal keeps the collector ahead of the 4 GiB that WebAssembly can address, and leaves room
// for a run at the default limit.
const heapGoal = 1280 << 20

func main() {
	debug.SetMemoryLimit(heapGoal)
	s := &studio.Studio{Table: grade.Table}
	call := js.FuncOf(func(_ js.Value, args []js.Value) any {
		result, failure := s.Call(context.Background(), args[0].String(), []byte(args[1].String()))
		if failure != nil {
			return map[string]any{"error": failure.Error, "hint": failure.Hint}
		}
		return map[string]any{"result": string(result)}
	})
	js.Global().Call("machinectlReady", call)
	select {}
}
