#include <libnormaliz/libnormaliz.h>

#include <cstring>

#include "polytope.h"

using namespace libnormaliz;

namespace {

template <typename Integer>
std::vector<std::vector<Integer>> rows_of(const long long *entries, int rows, int cols) {
	std::vector<std::vector<Integer>> m(rows, std::vector<Integer>(cols));
	for (auto &row : m)
		for (auto &entry : row) entry = static_cast<long>(*entries++);
	return m;
}

// coefficient expands the series as far as z^n.
mpz_class coefficient(const HilbertSeries &series, long n) {
	std::vector<mpz_class> terms = series.getNum();
	terms.insert(terms.begin(), series.getShift(), 0);
	terms.resize(n + 1);
	for (const auto &factor : series.getDenom())
		for (long k = 0; k < factor.second; k++)
			for (long i = factor.first; i <= n; i++) terms[i] += terms[i - factor.first];
	return terms[n];
}

template <typename Integer>
std::string solve(const problem &p, const long long *entries) {
	std::map<InputType, std::vector<std::vector<Integer>>> input;
	input[p.vertices ? Type::cone : Type::inequalities] = rows_of<Integer>(entries, p.rows, p.cols);
	if (p.equations > 0) input[Type::equations] = rows_of<Integer>(entries + p.rows * p.cols, p.equations, p.cols);
	input[Type::grading] = {std::vector<Integer>(p.cols)};
	input[Type::grading][0][0] = 1;
	Cone<Integer> cone(input);
	if (p.asked == VOLUME) return cone.getMultiplicity().get_str();
	if (p.asked == POINTS) {
		cone.compute(ConeProperty::NumberLatticePoints, ConeProperty::NoGradingDenom);
		return std::to_string(cone.getNumberLatticePoints());
	}
	cone.compute(ConeProperty::HilbertSeries, ConeProperty::NoGradingDenom);
	return coefficient(cone.getHilbertSeries(), p.dilation).get_str();
}

}  // namespace

// Machine integers are the fastest that libnormaliz offers, so they go first.
char *solve_polytope(problem p, const long long *entries) try {
	set_thread_limit(p.threads);
	try {
		return strdup(solve<long long>(p, entries).c_str());
	} catch (const ArithmeticException &) {
		return strdup(solve<mpz_class>(p, entries).c_str());
	}
} catch (const std::exception &) {
	return nullptr;
}
