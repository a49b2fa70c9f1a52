package workload

// Cellular lists the workloads of its family.
func Cellular() []Workload { return nil }
