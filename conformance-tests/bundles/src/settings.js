import fs from 'node:fs';
import path from 'node:path';
import ms from 'ms';

export const language = process.env.BUNDLE_LANGUAGE || 'de';

export async function timeout() {
  const text = await fs.promises.readFile(path.join(process.cwd(), 'data', 'settings.json'), 'utf8');
  return ms(JSON.parse(text).timeout);
}
