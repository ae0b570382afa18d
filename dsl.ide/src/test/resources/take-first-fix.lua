-- Does what a user would in the open spec: asks for the fixes, takes the first, and compiles.
local PATIENCE_MS = 5 * 60 * 1000

local function await(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 100), 'gave up waiting for ' .. what)
end

local function run()
  local analysed = false
  vim.lsp.handlers['$/progress'] = function(_, progress)
    analysed = progress.value.kind == 'end'
  end
  await('the analysis', function() return analysed and #vim.diagnostic.get(0) > 0 end)

  vim.ui.select = function(fixes, options, choose)
    vim.fn.writefile(vim.tbl_map(options.format_item, fixes), 'offered.txt')
    choose(fixes[1], 1)
  end
  vim.fn.search('period')
  vim.cmd('normal gra')
  await('the edit', function() return vim.bo.modified end)

  vim.cmd('write')
  vim.cmd('!tacet compile %:S -o out')
  assert(vim.v.shell_error == 0, 'the spec did not compile')
end

local ok, problem = pcall(run)
if not ok then
  io.stderr:write(tostring(problem), '\n')
end
vim.cmd(ok and 'qall' or 'cquit')
