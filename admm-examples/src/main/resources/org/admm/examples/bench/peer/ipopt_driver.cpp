// Serves Ipopt to `admm bench`, with exact sparse derivatives. IpoptProcess.java is the other end.
//
// Every number on the pipes is a native double. In: a SparseProgram, then any number of requests
// (tolerance, seconds allowed). Out, for each request: 1 if Ipopt converged or else 0, its
// iterations, the seconds of the solve alone, and the variables.
#include <IpIpoptApplication.hpp>
#include <IpSolveStatistics.hpp>
#include <IpTNLP.hpp>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <unistd.h>
#include <vector>

using namespace Ipopt;

// The end of the input is the signal to stop.
static double receive() {
  double value;
  if (fread(&value, sizeof value, 1, stdin) != 1) exit(0);
  return value;
}

struct Variable { double lower, upper, start, quadratic, linear; };
struct Row { double lower, upper; };
struct Term { Index row, column; double quadratic, linear; };

class Program : public TNLP {
 public:
  std::vector<double> answer;

  Program() {
    variables.resize(receive());
    for (auto& v : variables) v = {receive(), receive(), receive(), receive(), receive()};
    rows.resize(receive());
    for (auto& r : rows) r = {receive(), receive()};
    terms.resize(receive());
    for (auto& t : terms) t = {Index(receive()), Index(receive()), receive(), receive()};
    answer.resize(variables.size());
  }

  bool isLinear() const {
    return std::all_of(terms.begin(), terms.end(), [](const Term& t) { return t.quadratic == 0; });
  }

  bool get_nlp_info(Index& n, Index& m, Index& jacobianSize, Index& hessianSize,
                    IndexStyleEnum& style) override {
    hessianSize = n = variables.size();
    m = rows.size();
    jacobianSize = terms.size();
    style = C_STYLE;
    return true;
  }

  bool get_bounds_info(Index n, Number* lower, Number* upper, Index m, Number* rowLower,
                       Number* rowUpper) override {
    for (Index i = 0; i < n; i++) lower[i] = variables[i].lower, upper[i] = variables[i].upper;
    for (Index r = 0; r < m; r++) rowLower[r] = rows[r].lower, rowUpper[r] = rows[r].upper;
    return true;
  }

  bool get_starting_point(Index n, bool, Number* w, bool, Number*, Number*, Index, bool,
                          Number*) override {
    for (Index i = 0; i < n; i++) w[i] = variables[i].start;
    return true;
  }

  bool eval_f(Index n, const Number* w, bool, Number& cost) override {
    cost = 0;
    for (Index i = 0; i < n; i++) cost += (variables[i].quadratic * w[i] + variables[i].linear) * w[i];
    return true;
  }

  bool eval_grad_f(Index n, const Number* w, bool, Number* slope) override {
    for (Index i = 0; i < n; i++) slope[i] = 2 * variables[i].quadratic * w[i] + variables[i].linear;
    return true;
  }

  bool eval_g(Index, const Number* w, bool, Index m, Number* values) override {
    std::fill_n(values, m, 0);
    for (auto& t : terms) values[t.row] += (t.quadratic * w[t.column] + t.linear) * w[t.column];
    return true;
  }

  bool eval_jac_g(Index, const Number* w, bool, Index, Index, Index* row, Index* column,
                  Number* values) override {
    for (auto& t : terms) {
      if (values) *values++ = 2 * t.quadratic * w[t.column] + t.linear;
      else *row++ = t.row, *column++ = t.column;
    }
    return true;
  }

  // Every function is a sum over single variables, so the Hessian is diagonal.
  bool eval_h(Index n, const Number*, bool, Number costWeight, Index, const Number* multipliers,
              bool, Index, Index* row, Index* column, Number* values) override {
    if (!values) {
      for (Index i = 0; i < n; i++) row[i] = column[i] = i;
      return true;
    }
    for (Index i = 0; i < n; i++) values[i] = 2 * costWeight * variables[i].quadratic;
    for (auto& t : terms) values[t.column] += 2 * multipliers[t.row] * t.quadratic;
    return true;
  }

  void finalize_solution(SolverReturn, Index n, const Number* w, const Number*, const Number*,
                         Index, const Number*, const Number*, Number, const IpoptData*,
                         IpoptCalculatedQuantities*) override {
    answer.assign(w, w + n);
  }

 private:
  std::vector<Variable> variables;
  std::vector<Row> rows;
  std::vector<Term> terms;
};

static void configure(OptionsList& options, bool linear) {
  options.SetIntegerValue("print_level", 0);
  options.SetStringValue("sb", "yes");
  options.SetStringValue("mu_strategy", "adaptive");
  options.SetNumericValue("bound_relax_factor", 0);
  for (auto name : {"jac_c_constant", "jac_d_constant", "hessian_constant"})
    options.SetStringValue(name, linear ? "yes" : "no");
  // The caller verifies the answer, so these absolute tests need not hold Ipopt back.
  for (auto name : {"dual_inf_tol", "constr_viol_tol", "compl_inf_tol"})
    options.SetNumericValue(name, 1e20);
}

int main() {
  // Whatever the libraries print must not mix with the replies.
  FILE* replies = fdopen(dup(STDOUT_FILENO), "wb");
  dup2(STDERR_FILENO, STDOUT_FILENO);

  SmartPtr<Program> program = new Program;
  SmartPtr<IpoptApplication> ipopt = IpoptApplicationFactory();
  configure(*ipopt->Options(), program->isLinear());
  ipopt->Initialize(std::string());  // No name, so no ipopt.opt is read.
  for (;;) {
    ipopt->Options()->SetNumericValue("tol", receive());
    ipopt->Options()->SetNumericValue("max_cpu_time", receive());
    auto start = std::chrono::steady_clock::now();
    auto status = ipopt->OptimizeTNLP(GetRawPtr(program));
    std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    double head[] = {
        double(status == Solve_Succeeded || status == Solved_To_Acceptable_Level),
        IsValid(ipopt->Statistics()) ? double(ipopt->Statistics()->IterationCount()) : 0,
        elapsed.count()};
    fwrite(head, sizeof head, 1, replies);
    fwrite(program->answer.data(), sizeof(double), program->answer.size(), replies);
    fflush(replies);
  }
}
