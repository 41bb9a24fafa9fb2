// A breakpoint on the return fires before the destructor runs.
struct Account {
  int balance;
  bool open = true;
  explicit Account(int first) : balance(first) {}
  void deposit(int amount) { balance += amount; }
  ~Account() {
    balance = 0;
    open = false;
  }
};

int settle(int amount) {
  Account account(100);
  account.deposit(amount);
  int result = amount * 2;
  return result;
}

int main() { return settle(21) != 42; }
