// Times one system on one case: PROGRAM VARIANT LIMIT BUDGET < case.
//
// The case is a line with the modulus and the variables, one with the defining polynomial, and one
// for each polynomial. SIGPROF ends the program once the first pass has taken LIMIT seconds. More
// passes follow until BUDGET seconds are used. The output is lines "name value".
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <fstream>
#include <iostream>

#include "system.hpp"

namespace {

// A first pass also fills the library's tables and caches, so a short one is always repeated.
constexpr double always_repeat_below = 0.25;

// Shorter passes are timed several at once, so that reading the clock does not count.
constexpr double shortest_timing = 200e-6;

template <class Action> double seconds_of(Action action) {
    const double start = thread_seconds();
    action();
    return thread_seconds() - start;
}

// A stopped call has still shown how much memory it needs at least.
void stop(int signal) {
    char line[32] = "\npeak ";
    char *end = std::to_chars(line + 6, line + sizeof line, peak_bytes.load()).ptr;
    [[maybe_unused]] const auto written = write(STDOUT_FILENO, line, end - line);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

// Zero cancels the alarm.
void set_alarm(double seconds) {
    const auto microseconds = static_cast<long long>(seconds * 1e6);
    itimerval timer{};
    timer.it_value.tv_sec = microseconds / 1000000;
    timer.it_value.tv_usec = microseconds % 1000000;
    setitimer(ITIMER_PROF, &timer, nullptr);
}

// The peak resident size in bytes, less the pages of mapped files, which are code.
long resident_peak() {
    std::ifstream status("/proc/self/status");
    long kibibytes = 0;
    for (std::string name; status >> name;) {
        if (long value = 0; (name == "VmHWM:" || name == "RssFile:") && status >> value) {
            kibibytes += name == "VmHWM:" ? value : -value;
        }
    }
    return kibibytes * 1024;
}

Case read_case(const char *variant) {
    Case input;
    input.variant = variant;
    std::string line;
    std::getline(std::cin, line);
    std::istringstream header(line);
    header >> input.modulus;
    for (std::string name; header >> name;) {
        input.variables.push_back(name);
    }
    std::getline(std::cin, input.defining);
    while (std::getline(std::cin, line)) {
        input.rows.push_back(line);
    }
    return input;
}

// The pass whose answers are checked. Writing them is not timed.
double first_pass(System &system, std::size_t rows, double limit) {
    const long resident_before = resident_peak();
    double seconds = 0;
    for (std::size_t row = 0; row < rows; row++) {
        set_alarm(std::max(limit - seconds, 1e-3));
        system.watch(true);
        seconds += seconds_of([&] { system.factor(row); });
        system.watch(false);
        set_alarm(0);
        if (row + 1 == rows) {
            std::cout << "resident " << std::max(resident_peak() - resident_before, 0L) << '\n';
        }
        std::cout << "answer ";
        system.write_answer(std::cout);
        std::cout << '\n';
        seconds += seconds_of([&] { system.release(); });
    }
    std::cout << "peak " << peak_bytes << '\n';
    system.write_measures(std::cout);
    return seconds;
}

double later_passes(System &system, std::size_t rows, int passes) {
    return seconds_of([&] {
        for (int pass = 0; pass < passes; pass++) {
            for (std::size_t row = 0; row < rows; row++) {
                system.factor(row);
                system.release();
            }
        }
    });
}

} // namespace

int main(int count, char **arguments) try {
    if (count != 4) {
        std::cerr << "usage: " << arguments[0] << " VARIANT LIMIT BUDGET < case\n";
        return 2;
    }
    std::ios::sync_with_stdio(false);
    const double limit = std::stod(arguments[2]), budget = std::stod(arguments[3]);
    const Case input = read_case(arguments[1]);
    const auto system = load(input);
    std::signal(SIGPROF, stop);
    double best = first_pass(*system, input.rows.size(), limit);
    double used = best;
    for (bool repeat = best < always_repeat_below; repeat || used < budget; repeat = false) {
        const int passes = 1 + static_cast<int>(shortest_timing / std::max(best, 1e-8));
        const double seconds = later_passes(*system, input.rows.size(), passes);
        best = std::min(best, seconds / passes);
        used += seconds;
    }
    std::cout << "seconds " << best << '\n';
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
