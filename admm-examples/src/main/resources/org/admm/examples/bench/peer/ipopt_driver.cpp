// Serves Ipopt to `admm bench`, with exact sparse derivatives. It is compiled after exchange.h.
#include <IpIpoptApplication.hpp>
#include <IpSolveStatistics.hpp>
#include <IpTNLP.hpp>
#include <IpoptConfig.h>
#include <algorithm>

using namespace Ipopt;

class Program : public TNLP, SparseProgram {
 public:
  std::vector<double> answer = std::vector<double>(variables.size());

  bool isLinear() const {
    return std::all_of(terms.begin(), terms.end(), [](const Term& t) { return t.quadratic == 0; });
  }

  bool get_nlp_info(Index& n, Index& m, Index& jacobianSize, Index& hessianSize,
                    IndexStyleEnum& style) override {
    n = variables.size();
    hessianSize = n + products.size();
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
    for (auto& p : products) cost += p.weight * w[p.first] * w[p.second];
    return true;
  }

  bool eval_grad_f(Index n, const Number* w, bool, Number* slope) override {
    for (Index i = 0; i < n; i++) slope[i] = 2 * variables[i].quadratic * w[i] + variables[i].linear;
    for (auto& p : products) {
      slope[p.first] += p.weight * w[p.second];
      slope[p.second] += p.weight * w[p.first];
    }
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

  // The diagonal, and then the products.
  bool eval_h(Index n, const Number*, bool, Number costWeight, Index, const Number* multipliers,
              bool, Index, Index* row, Index* column, Number* values) override {
    if (!values) {
      for (Index i = 0; i < n; i++) row[i] = column[i] = i;
      for (auto& p : products) row[n] = p.second, column[n++] = p.first;
      return true;
    }
    for (Index i = 0; i < n; i++) values[i] = 2 * costWeight * variables[i].quadratic;
    for (auto& t : terms) values[t.column] += 2 * multipliers[t.row] * t.quadratic;
    for (auto& p : products) values[n++] = costWeight * p.weight;
    return true;
  }

  void finalize_solution(SolverReturn, Index n, const Number* w, const Number*, const Number*,
                         Index, const Number*, const Number*, Number, const IpoptData*,
                         IpoptCalculatedQuantities*) override {
    answer.assign(w, w + n);
  }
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

int main(int arguments, char** argument) {
  bool mehrotra = arguments > 1 && std::string(argument[1]) == "--mehrotra";
  if (arguments > 1 && !mehrotra) return puts(IPOPT_VERSION) < 0;
  Replies replies;
  SmartPtr<Program> program = new Program;
  SmartPtr<IpoptApplication> ipopt = IpoptApplicationFactory();
  configure(*ipopt->Options(), program->isLinear());
  if (mehrotra) ipopt->Options()->SetStringValue("mehrotra_algorithm", "yes");
  ipopt->Initialize(std::string());  // No name, so no ipopt.opt is read.
  for (;;) {
    ipopt->Options()->SetNumericValue("tol", receive());
    ipopt->Options()->SetNumericValue("max_cpu_time", receive());
    replies.startClock();
    auto status = ipopt->OptimizeTNLP(GetRawPtr(program));
    double seconds = replies.seconds();
    replies.send(status == Solve_Succeeded || status == Solved_To_Acceptable_Level,
                 IsValid(ipopt->Statistics()) ? ipopt->Statistics()->IterationCount() : 0, seconds,
                 program->answer);
  }
}
