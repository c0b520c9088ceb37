/** @import { Description, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { catalogueTask } from "./catalogue.js";
import { coverTask } from "./cover.js";

/**
 * The tasks that the small offline page lacks.
 * @param {Client} client
 * @returns {(artwork: Artwork, description: Description) => Task[]}
 */
export const workshopTasks = (client) => (artwork, description) =>
  [coverTask, catalogueTask].map((task) => task(client, artwork, description));
