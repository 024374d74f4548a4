#include "tests/simulator/ptx/compiler.hpp"

#include "tests/simulator/fault.hpp"
#include "tests/simulator/ptx/names.hpp"
#include "tests/simulator/ptx/passes.hpp"
#include "tests/simulator/ptx/translation.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {
namespace {

constexpr int deepest_call = 32;

/// Appends the body of one function to a kernel. A return goes to the block after it.
class BodyCompiler {
public:
    BodyCompiler(Module& module, Kernel& kernel, Scope& outermost, Scope& scope, int depth)
        : module_(module), kernel_(kernel), outermost_(outermost), scope_(scope), depth_(depth) {}

    void compile(Function const& function) {
        for (Statement const& statement : parse_statements(function.body, function.line)) add(statement);
        add_label(end_label);
        for (auto const& [block, label] : jumps_) {
            auto const found = labels_.find(label);
            if (found == labels_.end()) fault("{} jumps to the unknown label {}", kernel_.name, label);
            BasicBlock& from = kernel_.blocks[block];
            // A thread that returns from the kernel must end at once, or the others would wait for it.
            int const target = depth_ == 0 && label == end_label ? no_block : found->second;
            (from.branch.predicate == no_register ? from.next : from.taken) = target;
        }
    }

private:
    static constexpr std::string_view end_label = "the end";

    void add(Statement const& statement) {
        if (!statement.label.empty()) return add_label(statement.label);
        if (statement.opcode == "{") return scope_.open_brace();
        if (statement.opcode == "}") return scope_.close_brace();
        if (statement.opcode.starts_with('.')) return add_directive(statement);
        Translation translation(statement, scope_, kernel_);
        auto const base = statement.opcode.substr(0, statement.opcode.find('.'));
        if (base == "bra") return add_jump(translation.guard(), statement.operands.at(0).at(0));
        if (base == "ret" || (base == "exit" && depth_ == 0)) return add_jump(translation.guard(), end_label);
        if (base == "brx" && statement.guard.empty()) return add_switch(statement, translation);
        if (base == "call" && statement.guard.empty()) return add_call(statement);
        translation.emit();
    }

    void add_label(std::string_view label) {
        begin_block(kernel_);
        labels_[last_label_ = label] = static_cast<int>(kernel_.blocks.size()) - 1;
    }

    void add_directive(Statement const& statement) {
        if (statement.opcode == ".pragma") return;
        if (statement.opcode.starts_with(".reg")) return scope_.declare_registers(statement);
        if (statement.opcode == ".branchtargets") {
            for (auto const& target : statement.operands) switches_[last_label_].push_back(target.at(0));
            return;
        }
        auto const variable = parse_declaration(statement.text);
        scope_.declare(variable, variable.space == Space::shared ? Space::shared : Space::local);
    }

    void add_jump(Guard guard, std::string_view label) {
        kernel_.blocks.back().branch = guard;
        jumps_.emplace_back(kernel_.blocks.size() - 1, label);
        begin_block(kernel_);
    }

    void add_switch(Statement const& statement, Translation& translation) {
        Register const index = translation.operand(statement.operands.at(0).at(0));
        Words const& targets = switches_.at(statement.operands.at(1).at(0));
        for (std::size_t i = 0; i < targets.size(); ++i)
            add_jump({translation.emit_helper("setp.eq.u32", index, scope_.constant(i))}, targets[i]);
        translation.emit_helper("trap", no_register);
    }

    void add_call(Statement const& statement) {
        if (depth_ == deepest_call) fault("{} is recursive, which the simulator cannot run", kernel_.name);
        auto const& operands = statement.operands;
        std::size_t const name_at = scope_.symbol(operands.at(0).at(0)) ? 1 : 0;
        Function const& callee = module_.function(operands.at(name_at).at(0));
        Scope inner(module_, kernel_, &outermost_);
        if (name_at == 1) pass(operands[0], callee.results, inner);
        if (operands.size() > name_at + 1) pass(operands[name_at + 1], callee.parameters, inner);
        BodyCompiler(module_, kernel_, outermost_, inner, depth_ + 1).compile(callee);
    }

    void pass(Words const& arguments, std::string_view declarations, Scope& inner) {
        auto const parameters = split(declarations, ",");
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            auto const symbol = scope_.symbol(arguments[i]);
            if (!symbol) fault("{} passes {}, which is no parameter", kernel_.name, arguments[i]);
            inner.bind(parse_declaration(parameters.at(i)).name, *symbol);
        }
    }

    Module& module_;
    Kernel& kernel_;
    Scope &outermost_, &scope_;
    int depth_;
    std::string_view last_label_;
    std::map<std::string_view, int> labels_;
    std::map<std::string_view, Words> switches_;
    std::vector<std::pair<std::size_t, std::string_view>> jumps_;
};

u32 thread_limit(std::string_view attributes, u32 otherwise) {
    auto const words = split(attributes, " \t\n,");
    auto word = std::find(words.begin(), words.end(), ".maxntid");
    if (word == words.end()) return otherwise;
    u64 threads = 1;
    while (++word != words.end() && is_literal(*word)) threads *= parse_literal(*word);
    return static_cast<u32>(threads);
}

}  // namespace

Kernel compile(Module& module, std::string const& mangled_name) {
    Function const& function = module.function(mangled_name);
    Kernel kernel{.name = short_name(mangled_name), .blocks = {BasicBlock{}}};
    kernel.max_threads = thread_limit(function.attributes, kernel.max_threads);
    Scope scope(module, kernel);
    for (auto const text : split(function.parameters, ",")) {
        if (!contains(text, ".param")) continue;
        auto const parameter = parse_declaration(text);
        kernel.parameters.push_back({scope.declare(parameter, Space::parameter).address, parameter.bytes});
    }
    BodyCompiler(module, kernel, scope, scope, 0).compile(function);

    if (auto const& skew = settings().skew) plant_skew(kernel, *skew);
    if (settings().fuse) fuse_products(kernel);
    if (!settings().statistics) remove_copies(kernel);
    rank_blocks(kernel);
    share_registers(kernel);
    return kernel;
}

}  // namespace sidis::simulator
