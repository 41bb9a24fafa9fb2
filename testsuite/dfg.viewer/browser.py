"""A page of dfg-view in headless Chromium, used as a person would."""

import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

FLAGS = """--headless --window-size=1500,950 --disable-gpu --disable-quic
    --disable-dev-shm-usage --no-first-run --disable-background-networking
    --disable-component-update --disable-sync""".split()


class Browser:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        # Chromium's sandbox does not start for root.
        for flag in (*FLAGS, f"--user-data-dir={self.profile.name}",
                     *["--no-sandbox"] * (os.getuid() == 0)):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.driver = webdriver.Chrome(
            service=Service(shutil.which("chromedriver")), options=options)

    def close(self):
        self.driver.quit()
        self.profile.cleanup()

    def settle(self):
        WebDriverWait(self.driver, 60, 0.02).until(
            lambda _: not self.one("#progress").is_displayed()
            or "Failed" in self.one("#progress").text)

    def open(self, path):
        self.driver.get(path.resolve().as_uri())
        self.settle()

    def one(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".map((each) => each.textContent)", selector)

    def click(self, selector, text=""):
        """Click the first match of SELECTOR that holds TEXT."""
        index = [text in each for each in self.texts(selector)].index(True)
        element = self.all(selector)[index]
        # The middle of a line may be a variable, which has its own meaning.
        if selector == "#source .row":
            element = element.find_element(By.CSS_SELECTOR, ".number")
        self.driver.execute_script(
            "if (!arguments[0].ownerSVGElement)"
            " arguments[0].scrollIntoView({ block: 'nearest' })", element)
        webdriver.ActionChains(self.driver, duration=0).click(
            element).perform()
        self.settle()

    def select(self, selector, text):
        Select(self.one(selector)).select_by_visible_text(text)
        self.settle()

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["level"] == "SEVERE"] + [
            text for text in self.texts("#progress") if "Failed" in text]


if __name__ == "__main__":
    # For the benchmark: the seconds until PAGE shows FUNCTION.
    browser = Browser()
    try:
        start = time.perf_counter()
        browser.open(Path(sys.argv[1]))
        browser.click("#functions button", sys.argv[2])
        print(time.perf_counter() - start)
        sys.exit("\n".join(browser.errors()) or 0)
    finally:
        browser.close()
