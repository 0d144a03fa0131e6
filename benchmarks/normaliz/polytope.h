#ifdef __cplusplus
extern "C" {
#endif

typedef enum { SERIES, VOLUME, POINTS } question;

// A problem is about the cone over a polytope, whose first coordinate is the
// dilation.
typedef struct {
	question asked;
	int vertices;  // whether the rows are vertices, and not inequalities
	int rows, equations, cols;
	int dilation;  // at which to read the series
	int threads;
} problem;

// solve_polytope takes the rows and then the equations. It returns the answer
// as a decimal or a fraction, which the caller frees, or null.
char *solve_polytope(problem p, const long long *entries);

#ifdef __cplusplus
}
#endif
