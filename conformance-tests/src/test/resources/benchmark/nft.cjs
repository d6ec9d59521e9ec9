// node nft.cjs NFT_FOLDER ENTRY...: prints what @vercel/nft lists, with the options of its own CLI.
const [folder, ...entries] = process.argv.slice(2);

require(folder)
  .nodeFileTrace(entries, { ts: true, mixedModules: true })
  .then(({ fileList }) => console.log(JSON.stringify({ fileList: [...fileList] })));
