import { Builder } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { launch, pathOf, patience, program, size, type Browser, type Point } from "./browser.ts";

/** WebKitGTK's MiniBrowser, through classic WebDriver. It has no headless mode, so without a display it gets Xvfb's. */
export async function startWebKit(): Promise<Browser> {
  const port = await findFreePort("127.0.0.1");
  const end = await launch([
    ...(process.env.DISPLAY
      ? []
      : [program("XVFB_RUN_PATH", ["xvfb-run"], "xvfb"), "-a", "-s", "-screen 0 1600x1100x24"]),
    program("WEBKIT_DRIVER_PATH", ["WebKitWebDriver"], "webkit2gtk-driver"),
    `--port=${port}`,
  ]);
  const address = `http://127.0.0.1:${port}`;
  await waitForServer(address, patience);
  const driver = await new Builder().usingServer(address).withCapabilities({ browserName: "MiniBrowser" }).build();
  const bars: number = await driver.executeScript("return outerHeight - innerHeight");
  await driver
    .manage()
    .window()
    .setRect({ width: size.width, height: size.height + bars });

  function drag(from: Point, to: Point): Promise<void> {
    const [start, middle, last] = pathOf(from, to).map((point) => ({ ...point, duration: 0 }));
    return driver.actions().move(start).press().move(middle).move(last).release().perform();
  }
  return {
    version: (await driver.getCapabilities()).getBrowserVersion(),
    visit: (url) => driver.get(url),
    evaluate: (expression) => driver.executeScript(`return ${expression}`),
    drag,
    type: (text) => driver.actions().sendKeys(text).perform(),
    screenshot: async () => Buffer.from(await driver.takeScreenshot(), "base64"),
    close: () => driver.quit().finally(end),
  };
}
