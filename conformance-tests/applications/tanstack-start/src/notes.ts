import fs from 'node:fs/promises'
import { notFound } from '@tanstack/react-router'
import { createServerFn } from '@tanstack/react-start'

export const listNotes = createServerFn().handler(async () =>
  (await fs.readdir('content')).map((file) => file.replace(/\.md$/, '')).sort(),
)

export const readNote = createServerFn()
  .validator((slug: string) => slug)
  .handler(async ({ data: slug }) => {
    if (!/^[a-z-]+$/.test(slug)) throw notFound()
    return fs.readFile(`content/${slug}.md`, 'utf8')
  })
