"""What the window does when asked: import, analyse, simulate, export, save and recover."""
