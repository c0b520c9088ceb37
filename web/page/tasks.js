/** @import { Description, Tabs, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { catalogueTask } from "./catalogue.js";
import { coverTask } from "./covers.js";
import { stickerTask } from "./stickers.js";

/**
 * The tasks that the small offline page lacks.
 * @param {Client} client
 * @returns {(artwork: Artwork, description: Description, tabs: Tabs) => Task[]}
 */
export const workshopTasks = (client) => (artwork, description, tabs) => {
  const rearrange = () => tabs.choose(tabs.current());
  const catalogue = catalogueTask(client, artwork, description, () => {
    stickers.useCatalogue();
    tabs.choose(stickers);
  });
  const page = { catalogue: catalogue.source, readAs: catalogue.readAs, rearrange };
  const stickers = stickerTask(client, artwork, description, page);
  return [coverTask(client, artwork, description, page), catalogue, stickers];
};
