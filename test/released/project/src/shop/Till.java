package shop;

class Till {
    int total;

    class Receipt implements java.io.Serializable {
        int sum = total;
    }

    class Drawer {
        int total;

        int count() {
            return total + Till.this.total;
        }
    }

    Thread clock() {
        return new Thread() {
            public void run() {
                System.out.println(getName());
            }
        };
    }

    String getName() {
        return "till";
    }
}
