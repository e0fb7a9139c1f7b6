// hull POINTS.f64 METHOD SIZE RUNS cuts the points into sets of SIZE and finds the hull of each,
// RUNS times over. It prints the vertices in all, and the best time in nanoseconds.
// METHOD is "cgal" for convex_hull_2, or "cgal-scan" for the two scans of Andrew's algorithm
// alone, which need sorted points and do not check them.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/ch_graham_andrew.h>
#include <CGAL/convex_hull_2.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;
using Clock = std::chrono::steady_clock;
using Iterator = std::vector<Point>::const_iterator;

static std::vector<Point> hull(Iterator first, Iterator end, bool scan) {
  std::vector<Point> vertices;
  if (scan) {
    CGAL::ch_graham_andrew_scan(first, end, std::back_inserter(vertices));
    CGAL::ch_graham_andrew_scan(std::make_reverse_iterator(end), std::make_reverse_iterator(first), std::back_inserter(vertices));
  } else {
    CGAL::convex_hull_2(first, end, std::back_inserter(vertices));
  }
  return vertices;
}

int main(int argc, char** argv) {
  if (argc != 5) {
    std::cerr << "usage: hull POINTS.f64 cgal|cgal-scan SIZE RUNS\n";
    return 2;
  }
  std::ifstream file(argv[1], std::ios::binary);
  std::vector<Point> points;
  double xy[2];
  while (file.read(reinterpret_cast<char*>(xy), sizeof xy)) points.emplace_back(xy[0], xy[1]);
  if (points.empty()) {
    std::cerr << "no points in " << argv[1] << "\n";
    return 1;
  }

  const bool scan = std::string(argv[2]) == "cgal-scan";
  const std::size_t size = std::stoul(argv[3]);
  auto best = Clock::duration::max();
  std::size_t count = 0;
  for (int left = std::stoi(argv[4]); left > 0; left--) {
    count = 0;
    const auto start = Clock::now();
    for (std::size_t at = 0; at + size <= points.size(); at += size) {
      count += hull(points.cbegin() + at, points.cbegin() + at + size, scan).size();
    }
    best = std::min(best, Clock::now() - start);
  }
  std::cout << count << " " << std::chrono::nanoseconds(best).count() << "\n";
}
