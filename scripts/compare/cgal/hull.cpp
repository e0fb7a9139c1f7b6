// hull POINTS.f64 RUNS METHOD prints CGAL's vertex count and its best time in nanoseconds.
// METHOD is "cgal" for convex_hull_2, or "cgal-scan" for the two scans of Andrew's algorithm
// alone, which need sorted points and do not check them.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/ch_graham_andrew.h>
#include <CGAL/convex_hull_2.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;
using Clock = std::chrono::steady_clock;

static std::vector<Point> hull(const std::vector<Point>& points, bool scan) {
  std::vector<Point> vertices;
  if (scan) {
    CGAL::ch_graham_andrew_scan(points.begin(), points.end(), std::back_inserter(vertices));
    CGAL::ch_graham_andrew_scan(points.rbegin(), points.rend(), std::back_inserter(vertices));
  } else {
    CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(vertices));
  }
  return vertices;
}

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: hull POINTS.f64 RUNS cgal|cgal-scan\n";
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

  const bool scan = std::string(argv[3]) == "cgal-scan";
  auto best = Clock::duration::max();
  std::size_t count = 0;
  for (int left = std::stoi(argv[2]); left > 0; left--) {
    const auto start = Clock::now();
    count = hull(points, scan).size();
    best = std::min(best, Clock::now() - start);
  }
  std::cout << count << " " << std::chrono::nanoseconds(best).count() << "\n";
}
