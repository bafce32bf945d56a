from t53e4.cli import start

if __name__ == "__main__":
    start()
