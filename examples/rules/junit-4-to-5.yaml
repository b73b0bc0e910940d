# yaml-language-server: $schema=../../schemas/rules.schema.json
# JUnit 4 to JUnit Jupiter. Put junit-jupiter on the class path beside JUnit 4 first. Files that cannot be finished stay
# as they are, with those linked to them by inheritance, so keep junit-vintage-engine to run them.
#
# A person has to move runners, rules, categories, and the `expected` and `timeout` of @Test. Compare the number of
# tests afterwards: Jupiter does not run a method that overrides a test or a set-up without repeating its annotation.
imports:
  - org.hamcrest.MatcherAssert
  - org.junit.Assert
  - org.junit.Assume
  - org.junit.jupiter.api.Assertions
  - org.junit.jupiter.api.Assumptions
rules:
  - atomic: file
    forbid:
      - junit.framework.*
      - org.junit.*
      - org.junit.experimental.categories.*
      - org.junit.experimental.runners.*
      - org.junit.experimental.theories.*
      - org.junit.function.*
      - org.junit.rules.*
      - org.junit.runner.*
      - org.junit.runners.*
    rules:
      - name: assert-that
        match: Assert.assertThat($arguments...)
        replace: MatcherAssert.assertThat($arguments...)
      # Jupiter's assertEquals compares arrays by identity.
      - name: arrays
        match: Assert.assertEquals($expected, $actual)
        where: { $expected: { parameter: "Object[]" } }
        replace: Assertions.assertArrayEquals($expected, $actual)
      - name: arrays-with-message
        match: Assert.assertEquals($message, $expected, $actual)
        where: { $expected: { parameter: "Object[]" } }
        replace: Assertions.assertArrayEquals($expected, $actual, $message)
        allow: [reorder]
      # The message is now evaluated last.
      - name: assertion-with-message
        match: Assert.$check($message, $rest...)
        where: { $message: { parameter: String } }
        replace: Assertions.$check($rest..., $message)
        allow: [reorder]
      - name: assertion
        match: Assert.$check($arguments...)
        replace: Assertions.$check($arguments...)
      - name: assumption-with-message
        match: Assume.$check($message, $condition)
        where: { $check: [assumeTrue, assumeFalse] }
        replace: Assumptions.$check($condition, $message)
        allow: [reorder]
      - name: assumption
        match: Assume.$check($condition)
        where: { $check: [assumeTrue, assumeFalse] }
        replace: Assumptions.$check($condition)
      - name: test
        changeType: { from: org.junit.Test, to: org.junit.jupiter.api.Test }
      - name: before-each
        changeType: { from: org.junit.Before, to: org.junit.jupiter.api.BeforeEach }
      - name: after-each
        changeType: { from: org.junit.After, to: org.junit.jupiter.api.AfterEach }
      - name: before-all
        changeType: { from: org.junit.BeforeClass, to: org.junit.jupiter.api.BeforeAll }
      - name: after-all
        changeType: { from: org.junit.AfterClass, to: org.junit.jupiter.api.AfterAll }
      - name: disabled
        changeType: { from: org.junit.Ignore, to: org.junit.jupiter.api.Disabled }
