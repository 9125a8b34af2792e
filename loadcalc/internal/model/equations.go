package model

import "math"

// equations are linear, and their matrix is symmetric and positive definite. Only its lower half is kept.
type equations struct {
	lower [][]float64
	right []float64
}

// dot takes as much of b as there is of a.
func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// solve adds some damping to the diagonal, and uses Cholesky's method.
func (e equations) solve(damping float64) []float64 {
	n := len(e.right)
	factor, x := make([][]float64, n), make([]float64, n)
	for i := range n {
		row := make([]float64, i+1)
		for j := range i {
			row[j] = (e.lower[i][j] - dot(row[:j], factor[j])) / factor[j][j]
		}
		row[i] = math.Sqrt(e.lower[i][i] + damping - dot(row[:i], row))
		factor[i] = row
		x[i] = (e.right[i] - dot(row[:i], x)) / row[i]
	}
	for i := n - 1; i >= 0; i-- {
		x[i] /= factor[i][i]
		for j := range i {
			x[j] -= factor[i][j] * x[i]
		}
	}
	return x
}
