# Copy this to .github/workflows/ in the template repository, and put heddle.jar, assignment.yml and the folders that
# it names in .heddle/. Students can read and change all of these, so this is feedback: grade for the record elsewhere.
name: Grade

on: [push, workflow_dispatch]

permissions:
  contents: read

jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      # The step fails unless every check passes. The grader skips folders whose names start with a dot.
      - name: Grade
        run: java -jar .heddle/heddle.jar grade .heddle/assignment.yml . --out "$RUNNER_TEMP/grades"
      - name: Show the score
        if: always()
        run: cat "$RUNNER_TEMP/grades/summary.md" >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: feedback
          path: ${{ runner.temp }}/grades/*/feedback.*
