// Times IT++'s min-sum decoder for DecoderSpeed, which writes this program's input.
//
// First come the numbers of checks, bits, edges and iterations, and each edge as a check and a bit. Then each word is
// an LLR for every bit, and is answered by one line: the processor seconds of its decoding, and the decided bits.
#include <ctime>
#include <iostream>
#include <itpp/itcomm.h>

int main() {
  int checks, bits, edges, iterations;
  std::cin >> checks >> bits >> edges >> iterations;
  itpp::LDPC_Parity parity(checks, bits);
  for (int check, bit; edges-- > 0 && std::cin >> check >> bit;) parity.set(check, bit, 1);

  itpp::LDPC_Code code(&parity, nullptr, false);
  // With no table of corrections, IT++'s check node is min-sum.
  code.set_llrcalc(itpp::LLR_calc_unit(12, 0, 7));
  code.set_exit_conditions(iterations, false, false);

  itpp::vec llrs(bits);
  while (true) {
    for (int i = 0; i < bits; i++) std::cin >> llrs[i];
    if (!std::cin) return 0;
    itpp::QLLRvec in = code.get_llrcalc().to_qllr(llrs), out;
    std::clock_t start = std::clock();
    code.bp_decode(in, out);
    std::cout << double(std::clock() - start) / CLOCKS_PER_SEC << ' ';
    for (int i = 0; i < bits; i++) std::cout << (out[i] < 0);
    std::cout << std::endl;
  }
}
