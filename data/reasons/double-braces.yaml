# Why double braces stay.

abstract-type:
  meaning: The type is abstract or an interface, so it cannot be created without a body.
  cure: Create a concrete subclass in its place.
  files:
    Shop.java: |
      abstract class Cart { int size; }
      class Shop {
          Cart cart = new Cart() {{ size = 1; }};
      }

equals-compares-class:
  meaning: The type's equals compares classes, so a plain object would equal others that this one does not.
  cure: That is most likely a bug as it stands. Create a plain object and set it up by hand.
  files:
    Shop.java: |
      class Money {
          int cents;
          public boolean equals(Object other) {
              return other != null && getClass() == other.getClass();
          }
      }
      class Shop {
          Money price = new Money() {{ cents = 5; }};
      }

framework-idiom:
  meaning: A framework means this to be written as an anonymous subclass.
  cure: "None is needed: this is how the framework is used."
  files:
    Shop.java: |
      import org.jmock.Expectations;
      class Shop {
          Object expected(Runnable task) {
              return new Expectations() {{ oneOf(task).run(); }};
          }
      }

no-place:
  meaning: Statements cannot stand where the object is created, and no method could build it instead.
  cure: Create the object in a statement of its own, or in a method that you write.
  files:
    Shop.java: |
      import java.util.*;
      interface Shop {
          List<String> NAMES = new ArrayList<String>() {{ add("tea"); }};
      }

protected-member:
  meaning: The set-up uses a protected member, which only a subclass can reach.
  cure: Use a public method in its place, or write a named subclass.
  files:
    Shop.java: |
      import java.util.*;
      class Shop {
          List<String> names = new ArrayList<String>() {{ removeRange(0, 0); }};
      }
