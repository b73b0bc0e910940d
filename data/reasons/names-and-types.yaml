# What stands in the way of several transforms at compile time.

changes-meaning:
  meaning: After the change a name or call would mean something else, or have another type.
  cure: "Say what is meant: qualify or rename the name, or give the expression its type with a variable or a cast."
  files:
    Shop.java: |
      class Packet {
          final int header = 4;
          byte size;
      }
      class Shop {
          // Only under its simple name is header a constant that fits a byte.
          Packet packet = new Packet() {{ size = header; }};
      }

unknown-type:
  meaning: >-
    The decision depends on a class that is not in the sources or on the class path, or on code that cannot be
    resolved.
  cure: "Give denest the jars: build the project once, or use --ask-build or --classpath."
  files:
    Shop.java: |
      import com.acme.Listener;
      class Shop {
          Listener listener = new Listener() {
              public void changed() {}
          };
      }

unwritable-type:
  meaning: >-
    The change needs a type that cannot be written at that place, as it is hidden, out of reach or has no name.
  cure: Rename what hides the type, or give the value a type that has a name.
  flags: --lift-type-params
  files:
    Shop.java: |
      class Shop<T> {
          class Slot { T item; }
          Slot first;
          <T> void open(T other) { Slot slot = first; }
      }
