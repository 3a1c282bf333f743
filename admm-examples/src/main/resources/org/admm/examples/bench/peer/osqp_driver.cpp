// Serves OSQP 1 to `admm bench`, with polishing. It is compiled after exchange.h.
#include <osqp/osqp.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

// Collects entries in any order, and gives them in compressed columns.
class Matrix {
 public:
  void add(int row, int column, double value) {
    if (value != 0) entries.emplace_back(column, row, value);
  }

  OSQPCscMatrix compress(OSQPInt rowCount, OSQPInt columnCount) {
    std::sort(entries.begin(), entries.end());
    starts.assign(columnCount + 1, 0);
    for (auto [column, row, value] : entries) {
      starts[column + 1]++;
      rows.push_back(row);
      values.push_back(value);
    }
    for (OSQPInt column = 0; column < columnCount; column++) starts[column + 1] += starts[column];
    OSQPCscMatrix matrix;
    OSQPCscMatrix_set_data(&matrix, rowCount, columnCount, values.size(), values.data(),
                           rows.data(), starts.data());
    return matrix;
  }

 private:
  std::vector<std::tuple<int, int, double>> entries;
  std::vector<OSQPInt> starts, rows;
  std::vector<OSQPFloat> values;
};

static OSQPSettings settingsFor(double tolerance, double seconds) {
  OSQPSettings settings;
  osqp_set_default_settings(&settings);
  settings.verbose = 0;
  settings.polishing = 1;
  settings.eps_abs = settings.eps_rel = tolerance;
  settings.time_limit = seconds;
  settings.max_iter = std::numeric_limits<int>::max();
  // Every problem here has an optimum, so a claim that it has none could only be a false one.
  settings.eps_prim_inf = settings.eps_dual_inf = 1e-14;
  return settings;
}

int main(int arguments, char**) {
  if (arguments > 1) return puts(osqp_version()) < 0;
  Replies replies;
  SparseProgram program;

  // OSQP minimises w'Pw/2 + q'w with lower <= Aw <= upper. Only a bounded variable takes a row.
  Matrix hessian, constraints;
  std::vector<OSQPFloat> q, lower, upper;
  auto addRow = [&](double least, double most) {
    lower.push_back(std::max<double>(least, -OSQP_INFTY));
    upper.push_back(std::min<double>(most, OSQP_INFTY));
  };
  for (auto& r : program.rows) addRow(r.lower, r.upper);
  for (auto& t : program.terms) constraints.add(t.row, t.column, t.linear);
  for (auto& p : program.products) hessian.add(p.first, p.second, p.weight);
  for (auto& v : program.variables) {
    int column = q.size();
    q.push_back(v.linear);
    hessian.add(column, column, 2 * v.quadratic);
    if (std::isfinite(v.lower) || std::isfinite(v.upper)) {
      constraints.add(lower.size(), column, 1);
      addRow(v.lower, v.upper);
    }
  }
  OSQPInt n = q.size(), m = lower.size();
  OSQPCscMatrix p = hessian.compress(n, n), a = constraints.compress(m, n);

  std::vector<double> answer(n);
  for (;;) {
    double tolerance = receive();
    OSQPSettings settings = settingsFor(tolerance, receive());
    OSQPSolver* solver = nullptr;
    replies.startClock();
    bool ran = !osqp_setup(&solver, &p, q.data(), &a, lower.data(), upper.data(), m, n, &settings) &&
               !osqp_solve(solver);
    double seconds = replies.seconds();
    for (OSQPInt i = 0; i < n; i++) answer[i] = ran ? solver->solution->x[i] : NAN;
    replies.send(ran && solver->info->status_val == OSQP_SOLVED, ran ? solver->info->iter : 0,
                 seconds, answer);
    osqp_cleanup(solver);
  }
}
