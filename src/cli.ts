#!/usr/bin/env node
import { serve } from "./service/serve.js";
import { SettingError } from "./service/settings.js";

const USAGE = "Usage: eigenbond serve";

async function main([command, ...rest]: string[]): Promise<number> {
  if (command !== "serve" || rest.length > 0) {
    console.error(USAGE);
    return 2;
  }
  try {
    await serve(process.env);
    return 0;
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    console.error(error.message);
    return 1;
  }
}

process.exitCode = await main(process.argv.slice(2));
