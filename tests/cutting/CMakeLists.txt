swarf_tests(cutting SOURCES simulate_test.cc USES swarf_cutting)
