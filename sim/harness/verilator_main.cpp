// Clocks the probe under Verilator. Each line of input is a command and a stimulus in hex:
//   0   one clock, whose observation is printed
//   1   the same, repeated until the decoder's s_axis_tready is high
//   2   print "." and flush
// Arguments: a seed for the registers' first values (0 clears them), an output file, and the first clock to trace.
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <string>

#include "Vprobe.h"
#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

int main(int, char** argv) {
    std::ios::sync_with_stdio(false);
    std::cin.tie(nullptr);
    VerilatedContext context;
    context.randReset(std::atoi(argv[1]) == 0 ? 0 : 2);
    context.randSeed(std::atoi(argv[1]));
    context.traceEverOn(VM_TRACE);
    context.errorLimit(1 << 30);
    Vprobe probe{&context};
#if VM_TRACE
    VerilatedVcdC waveform;
    probe.trace(&waveform, 99);
    waveform.open(argv[2]);
    const unsigned long long first_traced = std::strtoull(argv[3], nullptr, 10);
#endif
    unsigned long long half_clocks = 0;
    const auto set_clock = [&](bool level) {
        context.assertOn(half_clocks >= 6);  // a reset takes some clocks to reach the inside of the search
        probe.clk = level;
        probe.eval();
#if VM_TRACE
        if (half_clocks / 2 >= first_traced) waveform.dump(static_cast<uint64_t>(5 * half_clocks));
#endif
        ++half_clocks;
    };

    const size_t stimulus_words = sizeof probe.stimulus / 4;
    const size_t observed_digits = sizeof probe.observed * 2;
    std::string line, observed(observed_digits + 1, '\n');
    while (std::getline(std::cin, line)) {
        if (line[0] == '2') {
            std::fputs(".\n", stdout);
            std::fflush(stdout);
            continue;
        }
        for (size_t word = 0; word < stimulus_words; ++word) {
            const std::string digits = line.substr(line.size() - 8 * (word + 1), 8);
            probe.stimulus[word] = std::strtoul(digits.c_str(), nullptr, 16);
        }
        bool taken;
        do {
            set_clock(false);
            for (size_t digit = 0; digit < observed_digits; ++digit) {
                observed[observed_digits - 1 - digit] = "0123456789abcdef"[probe.observed[digit / 8] >> 4 * (digit % 8) & 15];
            }
            std::fputs(observed.c_str(), stdout);
            taken = probe.observed[0] & 1;
            set_clock(true);
        } while (line[0] == '1' && !taken);
    }
    probe.final();
#if VM_TRACE
    waveform.close();
#endif
#if VM_COVERAGE
    context.coveragep()->write(argv[2]);
#endif
    return 0;
}
