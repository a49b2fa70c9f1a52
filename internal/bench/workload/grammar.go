package workload

// Grammar lists the workloads of its family.
func Grammar() []Workload { return nil }
