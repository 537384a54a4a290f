import assert from "node:assert/strict";
import { field, open, pageTest, permalink, scenarioOf, shows } from "./harness.js";

const lots = async (page) => (await scenarioOf(page)).model.lot_probabilities;
const paste = (page, text) => page.getByLabel("Counts of each lot size").fill(text);

pageTest("a pasted table is shown as it was read, and is short in a link", async (page) => {
  await open(page);
  await paste(page, "size,count\n1,50\n2,40\n5,27");
  await shows(page, ".lot-report", "Lots of 1 (42.7%), 2 (34.2%), 5 (23.1%); mean 2.265");
  assert.deepEqual(await lots(page), [50 / 117, 40 / 117, 0, 0, 27 / 117]);
  assert.match(await permalink(page), /&lot_probabilities=50\/117,40\/117,0,0,3\/13&/);

  await page.getByRole("button", { name: "Case B" }).click();
  assert.equal(await page.innerText(".lot-report"), "");
});

pageTest(
  "two readings are put as a question, and nothing changes until it is answered",
  async (page) => {
    await open(page);
    await paste(page, "4\n2\n1\n4");
    await shows(page, ".lot-report", "more than one way");
    assert.deepEqual(await lots(page), [0.5, 0.4, 0.1]);
    await page.getByRole("button", { name: "size of one order" }).click();
    assert.deepEqual(await lots(page), [0.25, 0.25, 0, 0.5]);
    await page.getByRole("button", { name: "How often sizes" }).click();
    assert.deepEqual(await lots(page), [4 / 11, 2 / 11, 1 / 11, 4 / 11]);
  },
);

pageTest("a truncated distribution can be rescaled, and a range is summed up", async (page) => {
  await open(page);
  await field(page, "lot_probabilities").fill("0.666, 0.333");
  await shows(page, ".error", "sum to 0.999");
  await page.getByRole("button", { name: "Rescale" }).click();
  assert.ok(Math.abs((await lots(page))[0] - 2 / 3) < 1e-15);
  assert.equal(await page.innerText("#notices"), "");

  await field(page, "lot_probabilities").fill("1-40");
  await shows(page, ".lot-report", /40 sizes.*mean\s20\.5/);
});
