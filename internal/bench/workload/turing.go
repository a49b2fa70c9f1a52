package workload

// Turing lists the workloads of its family.
func Turing() []Workload { return nil }
