package workload

// Lambda lists the workloads of its family.
func Lambda() []Workload { return nil }
