package workload

// Simple lists the workloads of its family.
func Simple() []Workload { return nil }
