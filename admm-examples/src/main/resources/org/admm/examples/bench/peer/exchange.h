// What the drivers of `admm bench` share. PeerProcess.java is the other end.
//
// Every number on the pipes is a native double. In: a SparseProgram, then any number of requests
// (tolerance, seconds allowed). Out, for each request: 1 if the solver converged or else 0, its
// iterations, the seconds that it took, and the variables. With an argument, a driver only prints
// its solver's version.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <unistd.h>
#include <vector>

// The end of the input is the signal to stop.
static double receive() {
  double value;
  if (fread(&value, sizeof value, 1, stdin) != 1) exit(0);
  return value;
}

struct Variable { double lower, upper, start, quadratic, linear; };
struct Product { int first, second; double weight; };
struct Row { double lower, upper; };
struct Term { int row, column; double quadratic, linear; };

struct SparseProgram {
  std::vector<Variable> variables;
  std::vector<Product> products;
  std::vector<Row> rows;
  std::vector<Term> terms;

  SparseProgram() {
    variables.resize(receive());
    for (auto& v : variables) v = {receive(), receive(), receive(), receive(), receive()};
    products.resize(receive());
    for (auto& p : products) p = {int(receive()), int(receive()), receive()};
    rows.resize(receive());
    for (auto& r : rows) r = {receive(), receive()};
    terms.resize(receive());
    for (auto& t : terms) t = {int(receive()), int(receive()), receive(), receive()};
  }
};

class Replies {
 public:
  // Whatever the libraries print must not mix with the replies.
  Replies() : out(fdopen(dup(STDOUT_FILENO), "wb")) { dup2(STDERR_FILENO, STDOUT_FILENO); }

  void startClock() { start = std::chrono::steady_clock::now(); }

  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }

  void send(bool converged, double iterations, double seconds, const std::vector<double>& answer) {
    double head[] = {double(converged), iterations, seconds};
    fwrite(head, sizeof head, 1, out);
    fwrite(answer.data(), sizeof(double), answer.size(), out);
    fflush(out);
  }

 private:
  FILE* out;
  std::chrono::steady_clock::time_point start;
};
