import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // The default leaves a core free, which on two cores halves the speed.
    maxWorkers: "100%",
    // Generous, because some suites start compilers, Wine or a browser. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
