import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Generous, because some suites start compilers, Wine or a browser. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
