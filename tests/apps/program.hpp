#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>

#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {

/// Runs the real program in a scratch folder that holds the paper's card as paper.params.
class Program : public testing::Test {
protected:
    struct Outcome {
        int status;
        std::string out, err;
    };

    Program() { copy_file(card_path("paper"), folder_ / "paper.params"); }

    /// A bash script, in which `sidis-gpu` is the program.
    Outcome shell(std::string const& script) const {
        write(".script", "PATH='" SIDIS_PROGRAM_FOLDER "':$PATH\n" + script + "\n");
        int const status =
            std::system(("cd '" + folder_.path().string() + "' && bash .script >.out 2>.err").c_str());
        return {WEXITSTATUS(status), read(".out"), read(".err")};
    }
    Outcome run(std::string const& arguments) const { return shell("sidis-gpu " + arguments); }

    /// The output of a run that must succeed.
    std::string output(std::string const& arguments) const {
        Outcome const outcome = run(arguments);
        EXPECT_EQ(outcome.status, 0) << arguments << "\n" << outcome.err;
        return outcome.out;
    }

    std::filesystem::path path(std::string const& name) const { return folder_ / name; }
    void write(std::string const& name, std::string const& text) const { std::ofstream(path(name)) << text; }
    std::string read(std::string const& name) const {
        std::ostringstream text;
        text << std::ifstream(path(name)).rdbuf();
        return text.str();
    }

private:
    ScratchFolder folder_;
};

}  // namespace sidis::test
