Feature: Teapot
  Scenario: Pouring
    Given a pot with 4 cups
    Then pouring one leaves 3
