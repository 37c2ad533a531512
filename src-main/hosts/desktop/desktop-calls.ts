import { writeFile } from 'node:fs/promises';
import * as z from 'zod';
import type { DesktopCall } from '../../../src-shared/api/desktop.ts';
import { InputError, messageOf } from '../../../src-shared/text/errors.ts';
import { validate } from '../../../src-shared/text/validation.ts';
import { choosePath } from './dialogs.ts';
import type { LabWindow } from './window.ts';

type Call = (request: unknown) => unknown;

const bytes = z.instanceof(Uint8Array);

const pathRequest = z.strictObject({
  kind: z.enum(['file', 'folder', 'save']),
  title: z.string(),
  name: z.string().optional(),
  filters: z.array(z.strictObject({ name: z.string(), extensions: z.array(z.string()) })).optional(),
});

function call<Schema extends z.ZodType>(
  schema: Schema,
  handle: (request: z.output<Schema>) => unknown,
): Call {
  return (request) => handle(validate(schema, request));
}

export function desktopCalls(window: LabWindow): Record<DesktopCall, Call> {
  return {
    'desktop.choosePath': call(pathRequest, (request) => choosePath(window, request)),
    'desktop.save': call(z.strictObject({ name: z.string(), bytes }), async ({ name, bytes }) => {
      const file = await choosePath(window, { kind: 'save', title: 'Save', name });
      if (file === null) return null;
      await writeFile(file, bytes).catch((error) => {
        throw new InputError(`${file} could not be written (${messageOf(error)}). Choose another folder.`);
      });
      return file;
    }),
    'desktop.listen': call(z.strictObject({}), () => window.pageListens()),
  };
}
