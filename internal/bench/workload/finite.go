package workload

// Finite lists the workloads of its family.
func Finite() []Workload { return nil }
