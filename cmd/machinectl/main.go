// Machinectl runs, traces, tests, compares, converts, draws and grades machines,
// grammars and programs that are declared in YAML. See "machinectl --help".
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// grace is how long a command has to tidy up after Ctrl-C. Engines stop within
// milliseconds; this is for a read that blocks.
const grace = time.Second

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(grace)
		os.Exit(int(interrupted))
	})
	os.Exit(int(newApp(os.Stdin, os.Stdout, os.Stderr, os.Getenv).main(ctx, os.Args[1:])))
}
